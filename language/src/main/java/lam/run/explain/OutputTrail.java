package lam.run.explain;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import lam.machine.State;
import lam.machine.nodes.Literal;
import lam.request.Io;
import lam.request.Watch;
import lam.run.drive.Print;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run to find the user's code that made each part of its output.
 *
 * <p>{@code Print} asks for a part by applying it to two closures of its own. While those two are
 * on top of the stack, the machine is at code whose value is that part. The second of them is a
 * mark, which tells whether the part is a bit, the rest of a byte, or the rest of the output.
 */
final class OutputTrail implements Consumer<Literal> {
  private static final int PRINT_ARGUMENTS = 2;

  private final Io io;

  /** The code that made each unfinished part, by the mark that {@code Print} has asked it with. */
  private final Map<Print.Mark, Span> makers = new EnumMap<>(Print.Mark.class);

  /** Whether the part that is being asked for has been through an application of the user's. */
  private boolean sawCall;

  OutputTrail(Io io) {
    this.io = io;
  }

  @Override
  public void accept(Literal machine) {
    Term term = machine.node().site().term();
    Print.Mark entered = Print.markOf(term);
    if (entered != null) {
      // This bit or byte was well formed.
      makers.remove(entered == Print.Mark.ZERO ? Print.Mark.ONE : entered);
      return;
    }
    Print.Mark asked = askedWith(machine.state());
    if (asked == null) {
      return;
    } else if (Print.has(term)) {
      sawCall = false;
    } else if (Trail.isUsers(term)
        && (term instanceof Term.App
            || (term instanceof Term.Lam && (!sawCall || isLiteral(term))))) {
      sawCall |= term instanceof Term.App;
      makers.put(asked, term.span());
    }
  }

  /** Gives the mark with which {@code Print} is asking for the current term's value, if it is. */
  private Print.@Nullable Mark askedWith(State state) {
    if (state.depth() < PRINT_ARGUMENTS || !Print.has(state.top().term())) {
      return null;
    }
    Print.Mark mark = Print.markOf(state.stack().get(1).term());
    // With anything else on the stack, an outer part has gone wrong already.
    return mark != null && state.depth() == PRINT_ARGUMENTS + mark.depth(io) ? mark : null;
  }

  /**
   * A value that is written in place says more than the call that returned it. The body of a
   * constructor such as cons, or of a named constant, says less.
   */
  private static boolean isLiteral(Term value) {
    return value.reach() == 0 && Watch.bodyOf(value) == null;
  }

  /**
   * Gives the maker of the innermost unfinished part. A byte's length is not the fault of a bit.
   */
  @Nullable Span maker(boolean isWrongLength) {
    Span bit = isWrongLength ? null : makers.get(Print.Mark.ONE);
    return bit != null ? bit : makers.getOrDefault(Print.Mark.BYTE, makers.get(Print.Mark.END));
  }
}
