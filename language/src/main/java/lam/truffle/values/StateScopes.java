package lam.truffle.values;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.cost.ClosureView.Binding;
import lam.cost.Costs;
import lam.cost.Extent;
import lam.cost.Figures;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.cost.Split;
import lam.cost.StateView;
import lam.machine.Closure;
import lam.machine.nodes.InputList;
import lam.machine.nodes.Steppable;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.request.TypedRun;
import lam.run.Evaluation;
import lam.run.drive.NodeRun;
import lam.run.explain.SideRuns;
import lam.term.Exact;
import lam.term.Keyword;
import lam.term.Notation;
import lam.term.Printer;
import lam.term.Size;
import lam.term.Term;
import lam.types.TypeSystem;
import lam.types.Weight;
import lam.view.names.Vocabulary;
import lam.write.JudgmentPrinter;
import lam.write.NamedStep;
import org.jspecify.annotations.Nullable;

/** What a debugger shows of the states of one evaluation. */
public final class StateScopes {
  /**
   * A judgment depends on the rest of the run. It is shown in full only for runs of up to this many
   * transitions.
   */
  private static final int MAX_LOOK_AHEAD = 500_000;

  /** The most constructors of a term that a debugger shows. */
  private static final int TERM_BUDGET = 200;

  /** The most constructors in a closure's summary, and the most arrows in a type. */
  private static final int BRIEF = 30;

  private final Guest guest;
  private final Evaluation evaluation;
  private final MachineKind kind;
  private boolean lookedAhead;
  private TypedRun.@Nullable Typed typing;

  public StateScopes(Guest guest, Evaluation evaluation) {
    this.guest = guest;
    this.evaluation = evaluation;
    Settings settings = evaluation.settings();
    // A run on a machine without nodes can be paused only in the normalization that follows, which
    // the Space KAM does.
    kind = settings.machine().hasNodes() ? settings.machine() : MachineKind.SPACE_KAM;
  }

  /** The environment, and as its parent the rest of the machine. */
  public ScopeValue current() {
    Steppable kam = ((NodeRun) Objects.requireNonNull(evaluation.machine())).literal();
    StateView state = kam.view();
    var machine = new ScopeValue(guest, "Machine", null);
    machine.with("term", term(state, TERM_BUDGET));

    machine.lazy("named", () -> vocabulary().brief(SideRuns.decode(state), Printer.UNICODE));
    machine.with("transition", state.next() == null ? "(final)" : state.next().key());
    machine.with("step", Members.figure(guest, kam.transitions()));
    // A debugger may still read the scope after the machine has moved on.
    List<ClosureView> stack = List.copyOf(state.stack());
    var kept = new StateView(state.term(), state.environment(), stack, state.size(), null, null);
    machine.with("stack", closures(kept.stackAboveDump()));
    if (kind.isByValue()) {
      machine.lazy("dump", () -> Items.of(kept.dump(Integer.MAX_VALUE), this::pair));
    }
    if (evaluation.isMeasured()) {
      Costs costs = kam.costs();
      machine.with("size", Members.figure(guest, state.size()));
      machine.with("costs", Members.figure(guest, Figures.of(costs, Extent.FINITE)));
      TypeSystem.of(kind, evaluation.settings().measure() == Measure.SPLIT_SIZES)
          .ifPresent(system -> addJudgment(machine, kept, system, kam));
    }
    var environment = new ScopeValue(guest, "Environment", machine);
    addEntries(environment, state.environment());
    return environment;
  }

  private Items closures(List<? extends ClosureView> stack) {
    return Items.of(stack, this::closure);
  }

  private Members pair(StateView.Waiting waiting) {
    return new Members(guest)
        .with("function", closure(waiting.function()))
        .with("stack", closures(waiting.stack()));
  }

  private Members addEntries(Members object, List<Binding> entries) {
    for (Binding entry : entries) {
      object.lazy(entry.name(), () -> closure(entry.closure()));
    }
    return object;
  }

  private Members closure(ClosureView closure) {
    if (closure instanceof CellView.Marker) {
      return new Members(guest).with("content", "marker").shownAs(() -> "(update marker)");
    } else if (closure instanceof CellView cell && cell.references() == 0) {
      return new Members(guest).shownAs(() -> "(collected)");
    } else if (closure instanceof CellView cell && cell.content() == CellView.Content.EMPTY) {
      return new Members(guest).with("content", "empty").shownAs(() -> "(being evaluated)");
    }
    boolean input = closure instanceof Closure real && InputList.isCell(real.code());
    ClosureView shown = input ? closed(ClosureView.decode(List.of(closure)).getFirst()) : closure;
    List<Binding> entries = shown.environment();
    String names =
        entries.isEmpty()
            ? "ε"
            : entries.stream().map(it -> "[" + it.name() + "←…]").collect(Collectors.joining("·"));
    var object = new Members(guest).with("term", term(shown, TERM_BUDGET));
    if (closure instanceof CellView cell) {
      object.with("content", Keyword.of(cell.content()));
      object.with("references", Members.figure(guest, BigInteger.valueOf(cell.references())));
    } else if (evaluation.isMeasured()) {
      object.with("size", Members.figure(guest, ((Closure) closure).size()));
    }
    return object
        .lazy("named", () -> vocabulary().brief(SideRuns.decode(closure), Printer.UNICODE))
        .lazy("environment", () -> addEntries(new Members(guest).shownAs(() -> names), entries))
        .shownAs(() -> "(" + term(shown, BRIEF) + ", " + names + ")" + gloss(closure));
  }

  private Vocabulary vocabulary() {
    return Vocabulary.of(guest.reader().glossary(kind));
  }

  private String gloss(ClosureView closure) {
    return vocabulary().gloss(SideRuns.decode(closure), Printer.UNICODE);
  }

  private static Size sizeOf(Closure closure) {
    Split split = closure.splitSize();
    return new Size(Exact.of(split.program()), Exact.of(split.input()));
  }

  private static ClosureView closed(Term term) {
    return new StateView(term, List.of(), List.of(), BigInteger.ONE, null, null);
  }

  private static String term(ClosureView closure, int budget) {
    List<Binding> entries = closure.environment();
    return Notation.UNICODE.term(
        closure.term(), index -> ClosureView.lookup(entries, index).name(), budget);
  }

  private void addJudgment(Members machine, StateView state, TypeSystem system, Steppable kam) {
    Program program = evaluation.program();
    if (!lookedAhead && !program.term().hasFreeName()) {
      typing = guest.answers().derive(program, system, MAX_LOOK_AHEAD, Host.NONE);
    }
    lookedAhead = true;
    if (typing == null) {
      machine.with("judgment", knownPart(state, system));
      machine.with("weights", "space ≥ " + state.size() + ", time ≥ " + state.size());
      return;
    }
    NamedStep place = typing.judgment(kam.transitions().intValueExact());
    Weight weight = place.step().weight();
    machine.with(
        "judgment",
        JudgmentPrinter.standalone(system, Notation.UNICODE, TERM_BUDGET)
            .print(place.step(), place::name));
    machine.with("rule", place.step().rule().label());
    machine.with(
        "weights", "space " + system.show(weight.space().split()) + ", time " + weight.time());
  }

  /**
   * The judgment as far as the state alone determines it. The indices are the sizes of the
   * closures, and only the multisets depend on the rest of the run.
   */
  private static String knownPart(StateView state, TypeSystem system) {
    List<Closure> stack = state.stack().stream().map(Closure.class::cast).toList();
    Function<Closure, String> multiset =
        closure ->
            "[…]"
                + Notation.UNICODE.superscript(
                    system.isSplit() ? system.show(sizeOf(closure)) : closure.size().toString());
    String gamma =
        state.environment().reversed().stream()
            .map(it -> it.name() + ":" + multiset.apply((Closure) it.closure()))
            .collect(Collectors.joining(", "));
    if (system.hasBelow()) {
      BigInteger below = stack.stream().map(Closure::size).reduce(BigInteger.ZERO, BigInteger::add);
      return (gamma + " ⊢_" + below + " " + term(state, TERM_BUDGET) + " : […]").strip();
    }
    String arrows =
        stack.stream()
            .limit(BRIEF)
            .map(it -> multiset.apply(it) + " → ")
            .collect(Collectors.joining());
    return (gamma
            + " ⊢ "
            + term(state, TERM_BUDGET)
            + " : "
            + arrows
            + (stack.size() > BRIEF ? "… → ★" : "★"))
        .strip();
  }
}
