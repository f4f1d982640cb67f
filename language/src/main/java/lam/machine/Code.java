package lam.machine;

import java.util.List;
import lam.data.Unread;
import lam.syntax.FreeIndices;
import lam.syntax.Span;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/** What a closure points to: a subterm of the initial immutable code. */
public abstract class Code {
  /** The {@link #entry} of code that the fast paths may not enter by themselves. */
  public static final int UNPREPARED = Integer.MIN_VALUE;

  private int entry = UNPREPARED;
  private final Term term;
  private final int[] freeIndices;
  private final List<String> names;
  private final @Nullable Span span;
  private final boolean input;
  private final @Nullable Closure closed;

  /**
   * @param freeIndices the term's, as {@link FreeIndices} gives them
   * @param names what the user calls those variables
   */
  protected Code(
      Term term, int[] freeIndices, List<String> names, @Nullable Span span, boolean input) {
    this.term = term;
    this.freeIndices = freeIndices;
    this.names = names;
    this.span = span;
    this.input = input;
    // Unread input is overwritten when it is read, so its closure belongs to one run.
    closed = freeIndices.length == 0 && !Unread.is(term) ? new Closure(this) : null;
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

  /** The term's colour under split space. */
  public final boolean isInput() {
    return input;
  }

  /** How to enter: {@link #UNPREPARED}, 0 to interpret, or the number of a compiled trace. */
  public final int entry() {
    return entry;
  }

  public final void setEntry(int trace) {
    entry = trace;
  }

  /** The one closure (t, ε) that a closed term needs. */
  final @Nullable Closure closed() {
    return closed;
  }
}
