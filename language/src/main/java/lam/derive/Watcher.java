package lam.derive;

import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** The typing instrument's service within the language. */
public interface Watcher {
  /** Records the runs that the calling thread makes, until closed. */
  interface Watch extends AutoCloseable {
    /** The recorder of the latest run of a closed term. */
    @Nullable Recorder latest();

    @Override
    void close();
  }

  Watch watch(TypeSystem system, int limit);
}
