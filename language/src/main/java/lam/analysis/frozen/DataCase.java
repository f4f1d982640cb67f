package lam.analysis.frozen;

import lam.request.Shape;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The constructor that a piece of data turns out to have. Data is read by applying it to the free
 * names {@link Goal#FIRST} and {@link Goal#SECOND}. The name that comes to the head, and the number
 * of its arguments, identify the constructor. Real runs and frozen ones both decode by this table.
 */
public enum DataCase {
  TRUE,
  FALSE,
  ZERO,
  /** The one argument is the predecessor. */
  SUCCESSOR,
  NIL,
  /** The first argument is the element, and the second is the rest of the list. */
  CONS,
  MALFORMED;

  /** The pair λz.z h t takes only the first name, which so gets h, t and the second name. */
  public static final int PAIR_ARGUMENTS = 3;

  /**
   * Classifies the head normal form of data that was applied to the two names.
   *
   * @param last the term of the last argument, if there are {@link #PAIR_ARGUMENTS} of them
   */
  public static DataCase of(Shape.Kind kind, Term head, int arguments, @Nullable Term last) {
    int first = head == Goal.FIRST ? arguments : -1;
    int second = head == Goal.SECOND ? arguments : -1;
    return switch (kind) {
      case BOOL -> first == 0 ? TRUE : second == 0 ? FALSE : MALFORMED;
      case NAT -> first == 1 ? SUCCESSOR : second == 0 ? ZERO : MALFORMED;
      case SCOTT_NAT -> second == 1 ? SUCCESSOR : first == 0 ? ZERO : MALFORMED;
      case DECLARED ->
          throw new IllegalArgumentException("declared data has a name for each constructor");
      case LIST, STRING, BINARY, BYTE ->
          first == PAIR_ARGUMENTS && last == Goal.SECOND ? CONS : second == 0 ? NIL : MALFORMED;
      case SCOTT_LIST -> second == 2 ? CONS : first == 0 ? NIL : MALFORMED;
    };
  }
}
