package lam.truffle.values;

import java.math.BigInteger;
import java.util.Objects;
import java.util.function.Supplier;
import lam.answer.Certificate;
import lam.api.Step;
import lam.cost.Costs;
import lam.derive.PublicStep;
import lam.request.Host;
import lam.request.Program;
import lam.request.TypedRun;
import lam.term.Fault;
import lam.term.Printer;
import lam.types.Proof;
import lam.types.TypeSystem;
import lam.write.NamedStep;
import org.jspecify.annotations.Nullable;

/** The derivation of a run, for other languages. The run is typed when a member is first read. */
final class DerivationValue {
  /** The most constructors of the term in the display text. */
  private static final int SHOWN = 200;

  private final Guest guest;
  private final Program program;
  private final Costs costs;
  private final TypeSystem system;
  private @Nullable Proof proof;

  private DerivationValue(Guest guest, Program program, Costs costs, TypeSystem system) {
    this.guest = guest;
    this.program = program;
    this.costs = costs;
    this.system = system;
  }

  /**
   * The derivation of a run, or {@link Nothing} if its term is open or its machine has no types
   * that weigh space.
   */
  static Object of(Guest guest, LamValue.Run run) {
    Program program = run.program();
    Costs costs = run.report().costs();
    TypeSystem system =
        TypeSystem.of(run.settings().machine(), false).filter(TypeSystem::hasIndices).orElse(null);
    if (costs == null || system == null || program.term().hasFreeName()) {
      return Nothing.VALUE;
    }
    var value = new DerivationValue(guest, program, costs, system);
    return value
        .step(() -> new PublicStep(system, NamedStep.rootOf(value.proof())))
        .lazy("certificate", new Method(guest, 0, _ -> Certificate.of(value.proof(), false).text()))
        .shownAs(
            () ->
                value.isTooLong()
                    ? "(a derivation beyond the limit)"
                    : "⊢ " + Printer.UNICODE.eliding(SHOWN).print(program.term()) + " : ★");
  }

  private Members step(Supplier<Step> step) {
    return new Members(guest)
        .lazy("rule", () -> step.get().rule())
        .lazy("judgment", () -> step.get().judgment())
        .lazy("space", () -> Members.figure(guest, step.get().weights().get("space")))
        .lazy("time", () -> Members.figure(guest, step.get().weights().get("time")))
        .lazy("premises", () -> Items.of(step.get().premises(), premise -> step(() -> premise)))
        .shownAs(() -> step.get().judgment());
  }

  private boolean isTooLong() {
    return costs.transitions().compareTo(BigInteger.valueOf(TypedRun.USUAL_LIMIT)) > 0;
  }

  private Proof proof() {
    if (isTooLong()) {
      throw new Fault(Fault.Kind.LIMIT, TypedRun.beyond(TypedRun.USUAL_LIMIT), null);
    } else if (proof == null) {
      TypedRun.Typed run = guest.answers().derive(program, system, TypedRun.USUAL_LIMIT, Host.NONE);
      proof = Objects.requireNonNull(run).proof();
    }
    return proof;
  }
}
