package lam.machine;

import java.util.List;
import lam.cost.Measure;
import lam.cost.Unread;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** What a closure points to: a subterm of the initial immutable code. */
public abstract class Code {
  /** What a closure of the code is to the machine. */
  public enum Role {
    PROGRAM,
    /** It has the input's colour under split space. */
    INPUT,
    /** By value: a function in the dump, which waits for its argument. */
    WAITING
  }

  private final Term term;
  private final int[] freeIndices;
  private final List<String> names;
  private final @Nullable Span span;
  private final Role role;
  private final int weight;
  final int inputWeight;
  final @Nullable Closure constant;
  int shape;
  private @Nullable Laps laps;

  /** A cache of the code of subterms, indexed by their offsets in preorder. Only laps fill it. */
  protected @Nullable Code @Nullable [] inner;

  /**
   * @param freeIndices the term's, in ascending order
   * @param names what the user calls those variables
   */
  protected Code(
      Term term,
      int[] freeIndices,
      List<String> names,
      @Nullable Span span,
      Role role,
      Measure measure) {
    this.term = term;
    this.freeIndices = freeIndices;
    this.names = names;
    this.span = span;
    this.role = role;
    weight = measure == Measure.NOTHING ? 0 : 1;
    inputWeight = measure == Measure.SPLIT_SIZES && role == Role.INPUT ? 1 : 0;
    // Unread input is overwritten when it is read, so its closure belongs to one run.
    constant = freeIndices.length == 0 && !Unread.is(term) ? Closure.of(this) : null;
  }

  public final Term term() {
    return term;
  }

  /** The variables of the environment, by de Bruijn index. The caller must not change it. */
  public final int[] freeIndices() {
    return freeIndices;
  }

  public final List<String> names() {
    return names;
  }

  /** Where the term was written, or else the nearest place around it. */
  public final @Nullable Span span() {
    return span;
  }

  public final boolean isInput() {
    return role == Role.INPUT;
  }

  public final boolean waits() {
    return role == Role.WAITING;
  }

  /** What a pointer to this code adds to a size: 1, or 0 if sizes are not measured. */
  public final int weight() {
    return weight;
  }

  /** How much of the {@link #weight} counts as input under split space. */
  public final int inputWeight() {
    return inputWeight;
  }

  /**
   * The single closure (t, ε) of a closed term, which is allocated once. It is null for an open
   * term.
   */
  public final @Nullable Closure constant() {
    return constant;
  }

  /**
   * The number of this code's shape, which equal code has too. It is 0 until a shape is assigned.
   */
  public final int shape() {
    return shape;
  }

  /** The code of the subterm at an offset, if that has been found. */
  public final @Nullable Code inner(int offset) {
    return inner == null ? null : inner[offset];
  }

  /**
   * The laps to try first when a closure of this code is entered. Keeping them here saves a
   * look-up.
   */
  public final @Nullable Laps laps() {
    return laps;
  }

  public final void setLaps(@Nullable Laps first) {
    laps = first;
  }

  public final void setShape(int number) {
    shape = number;
  }
}
