package lam.cost;

import java.util.function.Supplier;
import lam.term.Encodings;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The part of a program's input that has not been read yet. It stands for closed code, a list, and
 * costs what that code costs; a machine pauses when it needs to know which list.
 */
public final class Unread {
  private @Nullable Term list;

  private Unread() {}

  /** A placeholder for the rest of the input. */
  public static Term term() {
    return new Term.Free("unread_input", null, new Unread());
  }

  public static boolean is(Term term) {
    return term instanceof Term.Free free && free.origin() instanceof Unread;
  }

  /** The list that a placeholder stands for, with one more element of {@code input} read. */
  public static Term read(Term placeholder, Supplier<@Nullable Term> input) {
    if (!(placeholder instanceof Term.Free free && free.origin() instanceof Unread unread)) {
      throw new IllegalArgumentException("not input: " + placeholder);
    }
    if (unread.list == null) {
      Term element = input.get();
      unread.list = element == null ? Encodings.FALSE : Encodings.cons(element, term());
    }
    return unread.list;
  }
}
