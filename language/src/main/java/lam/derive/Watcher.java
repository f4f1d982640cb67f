package lam.derive;

import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** The typing instrument's service to the launcher and the language. */
public interface Watcher {
  /** Records the runs that the calling thread makes, until closed. */
  interface Watch extends AutoCloseable {
    /** The recorder of the latest run of a closed term. */
    @Nullable Recorder latest();

    @Override
    void close();
  }

  Watch watch(TypeSystem system, int limit);

  /** Types a run before it is made. Null if it has more than {@code limit} transitions. */
  @Nullable Typing lookAhead(Term term, Term.@Nullable App inputSite, TypeSystem system, int limit);
}
