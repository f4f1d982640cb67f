package lam.run;

import java.util.ArrayList;
import java.util.List;
import lam.cost.MachineKind;
import lam.machine.Closure;
import lam.request.Host;
import lam.request.Program;
import lam.term.Fault;
import lam.term.Term;

/** A part of a result is not the data that was asked for. */
final class WrongShape extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String hint;
  private final transient Closure part;
  private final transient List<Closure> around;

  /**
   * @param message what stands before the part
   * @param around the closures of the data that it lies in, the whole result first
   */
  WrongShape(String message, String hint, Closure part, List<Closure> around) {
    super(message, null, false, false);
    this.hint = hint;
    this.part = part;
    this.around = List.copyOf(around);
  }

  /** With the part as the host shows it, and the nearest code of the user's that made it. */
  Fault explain(Program program, Host host) {
    var aside = new Aside(program.home());
    var ways = new ArrayList<>(around);
    if (part != around.getLast()) {
      ways.add(part);
    }
    Trail trail;
    do {
      // The result's closure is a value already, so the way to it starts at the program.
      Closure closure = ways.removeLast();
      Term term = ways.isEmpty() ? program.term() : Aside.decode(closure);
      trail = aside.trail(term, MachineKind.SPACE_KAM, Aside.TRAIL);
    } while (trail.maker() == null && !ways.isEmpty());
    String option = trail.watchOption();
    return new Fault(
        Fault.Kind.INVALID,
        getMessage() + host.show(aside.at(part)),
        trail.maker(),
        option == null ? hint : hint + ". " + option + " shows the last calls on the way to it");
  }
}
