package lam.analysis.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import lam.analysis.growth.GrowthAnalysis;
import lam.analysis.growth.RealRuns;
import lam.analysis.lazy.HeldInput;
import lam.analysis.lazy.LazySearch;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.inputs.Families;
import lam.request.Bound;
import lam.request.Bound.Verdict;
import lam.request.Bound.Witness;
import lam.request.BoundReport;
import lam.request.CostGrowth;
import lam.request.CostGrowth.Cost;
import lam.request.CostGrowth.Run;
import lam.request.CostGrowth.WorstCase;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.request.SpaceProfile.Holder;
import lam.run.Tools;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Family;
import lam.types.GraphProof;
import lam.types.InputFamilies;
import lam.types.graph.Formula;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Potentials.AtMost;
import org.jspecify.annotations.Nullable;

/**
 * Puts two analyses together. Folding proves formulas for all three costs. The search through all
 * states proves an exact constant space, or that there is none, and takes only one input, which
 * must be a word.
 */
public final class BoundAnalysis {
  /**
   * A closed term's run of up to this length is also folded, for a certificate of all its costs.
   */
  private static final BigInteger SHORT_RUN = BigInteger.valueOf(20_000);

  /** With several inputs, the search for a leak in each visits at most so many states. */
  private static final long STATES_PER_INPUT = 100_000;

  /** Up to so many runs illustrate space that grows. */
  private static final int SHOWN_RUNS = 4;

  private final Program program;
  private final InputFamilies inputs;
  private final Settings settings;
  private final Progress progress;
  private final long maxStates;

  private BoundAnalysis(
      Program program, InputFamilies inputs, Settings settings, Tools tools, Host host) {
    BoundProblem.requireSupported(inputs, settings);
    this.program = program;
    this.inputs = inputs;
    this.settings = settings;
    progress = new Progress(tools, host);
    maxStates = tools.maxStates();
  }

  /** Runs the search alone. There must be at most one input. */
  public static Bound constant(
      Program program, InputFamilies inputs, Settings settings, Tools tools, Host host) {
    return new BoundAnalysis(program, inputs, settings, tools, host).search(Bound.USUAL_LIMIT);
  }

  /** Runs folding and real worst cases alone. */
  public static CostGrowth growth(
      Program program,
      InputFamilies inputs,
      Settings settings,
      boolean seeksLogs,
      Tools tools,
      Host host) {
    return new BoundAnalysis(program, inputs, settings, tools, host).fold(seeksLogs);
  }

  /**
   * Runs both analyses. A program on bits or bytes that gives such a list is a stream program, so
   * its output counts even if {@code given} does not ask for that.
   */
  public static BoundReport of(
      Program program, InputFamilies given, Settings settings, Tools tools, Host host) {
    InputFamilies streams = InputFamilies.of(given.families());
    boolean mayPrint =
        given.output() == null
            && streams.output() != null
            && settings.machine().has(MachineKind.Ability.IO)
            && !settings.normalize()
            && settings.as() == null;
    InputFamilies inputs =
        mayPrint && new RealRuns(program, streams, settings, Host.NONE).isEverWellFormed()
            ? streams
            : given;
    var analysis = new BoundAnalysis(program, inputs, settings, tools, host);
    return inputs.count() == 0 ? analysis.ofOneRun() : analysis.ofAllInputs();
  }

  private CostGrowth fold(boolean seeksLogs) {
    return GrowthAnalysis.of(program, inputs, settings, seeksLogs, progress);
  }

  private Bound search(long usualLimit) {
    long limit = Math.min(usualLimit, maxStates);
    if (settings.machine().isByNeed()) {
      return LazySearch.of(program, inputs, settings, limit, progress);
    }
    var problem = new BoundProblem(program, inputs, settings, false);
    return BoundSearch.of(problem, limit, progress);
  }

  /** A run that has halted is its own proof, so its figures are the bounds. */
  private BoundReport ofOneRun() {
    Bound bound = search(Bound.USUAL_LIMIT);
    Witness run = bound.witnesses().isEmpty() ? null : bound.witnesses().getFirst();
    boolean isShort = run != null && run.steps().compareTo(SHORT_RUN) <= 0;
    boolean folds =
        bound.verdict() == Verdict.BOUNDED ? isShort : bound.limit() == Ending.STEP_LIMIT;
    CostGrowth growth = folds ? fold(true) : CostGrowth.UNKNOWN;
    Costs costs = run != null && run.halted() ? run.costs() : null;
    if (costs == null) {
      return report(bound, growth);
    }
    var exact =
        new AtMost(
            Formula.constant(Cost.SPACE.of(costs)),
            Formula.constant(Cost.TRANSITIONS.of(costs)),
            costs.time() == null ? null : Formula.constant(Cost.TIME.of(costs)));
    return new BoundReport(program.term(), inputs, settings, bound, growth, exact, null);
  }

  private BoundReport ofAllInputs() {
    CostGrowth growth = fold(true);
    List<WorstCase> cases = growth.worstCases();
    // A state space that still grows between the largest sizes is unlikely to be finite.
    boolean grows =
        constantOf(growth) == null
            && cases.size() > 2
            && cases
                    .getLast()
                    .figure(Cost.SPACE)
                    .compareTo(cases.get(cases.size() - 3).figure(Cost.SPACE))
                > 0;
    if (!inputs.isOneWord() && !settings.machine().isByNeed()) {
      return report(ofSeveral(growth, grows), growth);
    }
    boolean isSettled = grows || constantOf(growth) != null;
    return report(search(isSettled ? Bound.LIMIT_WHEN_GROWING : Bound.USUAL_LIMIT), growth);
  }

  private static @Nullable BigInteger constantOf(CostGrowth growth) {
    Formula space = growth.atMost().space();
    return space == null || !space.order().equals(Formula.Order.CONSTANT)
        ? null
        : space.floorAt(List.of());
  }

  private BoundReport report(Bound searched, CostGrowth growth) {
    BigInteger folded = constantOf(growth);
    Bound bound = searched;
    if (searched.verdict() == Verdict.UNKNOWN && folded != null) {
      List<Witness> runs = new ArrayList<>(searched.witnesses());
      growth.worstCases().forEach(it -> runs.add(witness(it.of(Cost.SPACE))));
      bound =
          searched.bounded(
              folded, runs.stream().max(Comparator.comparing(Witness::space)).stream().toList());
    }
    AtMost best = growth.atMost();
    BigInteger space = bound.space();
    if (space != null && (folded == null || space.compareTo(folded) < 0)) {
      AtMost implied = AtMost.of(Formula.constant(space), best.transitions());
      Formula time = Formula.isLower(implied.time(), best.time()) ? implied.time() : best.time();
      best = new AtMost(implied.space(), implied.transitions(), time);
    }
    return new BoundReport(
        program.term(), inputs, settings, bound, growth, best, holdsInput(bound));
  }

  private @Nullable Boolean holdsInput(Bound bound) {
    if (!BoundReport.asksOfInput(inputs, settings) || progress.isInterrupted()) {
      return null;
    }
    return HeldInput.of(program, inputs, bound.space() != null, progress);
  }

  private static Witness witness(Run run) {
    int length = run.sizes().stream().mapToInt(size -> size).sum();
    return new Witness(run.inputs(), length, run.spelling(), run.costs(), run.halted());
  }

  /**
   * The space of several inputs has no bound if it has none in one of them, with the others fixed
   * at their values in the worst run. The search cannot follow a tree, so there only folding
   * answers.
   */
  private Bound ofSeveral(CostGrowth growth, boolean grows) {
    List<WorstCase> cases = growth.worstCases();
    Bound leaking = null;
    for (int free = 0; grows && free < inputs.count() && leaking == null; free++) {
      Family words = Families.asWords(inputs.families().get(free));
      Bound found =
          words == null ? null : searchIn(free, words, cases.getLast().of(Cost.SPACE).inputs());
      leaking = found != null && found.verdict() == Verdict.UNBOUNDED ? found : null;
    }
    List<Run> shown =
        cases.stream()
            .skip(Math.max(0, cases.size() - (grows ? SHOWN_RUNS : 1)))
            .map(it -> it.of(Cost.SPACE))
            .toList();
    var holders = new ArrayList<Holder>();
    if (grows) {
      var runs = new RealRuns(program, inputs, settings, progress);
      Witness last = witness(shown.getLast());
      BoundSearch.untilStopped(() -> holders.addAll(runs.holders(last.inputs(), last.steps())));
    }
    Bound.Flaw flaw = growth.flaw();
    var warnings = new ArrayList<Diagnostic>();
    GraphProof proof = growth.proof();
    if (proof != null && !readsInput(proof.graph())) {
      warnings.add(Bound.IGNORES_INPUT);
    }
    if (flaw != null && flaw.kind() == Bound.Flaw.Kind.MALFORMED) {
      warnings.add(flaw.diagnostic());
    }
    Ending limit = progress.isInterrupted() ? Ending.INTERRUPTED : growth.stopped();
    return new Bound(
        leaking == null ? Verdict.UNKNOWN : Verdict.UNBOUNDED,
        null,
        shown.stream().map(BoundAnalysis::witness).toList(),
        holders,
        null,
        leaking == null ? null : leaking.leak(),
        leaking == null ? Objects.requireNonNullElse(limit, Ending.STEP_LIMIT) : null,
        progress.states(),
        warnings,
        null,
        () -> Optional.ofNullable(flaw));
  }

  /** Whether any node splits an input. A run cannot enter an input without that. */
  private static boolean readsInput(Graph graph) {
    for (Graph.Node node : graph.nodes()) {
      for (Graph.Case oneCase : node.cases()) {
        // The variables that a split brings in have no grammar of the node's own, and may be
        // inputs.
        if (oneCase instanceof Graph.Split(int variable)
            && (variable >= node.grammars().size()
                || node.grammars().get(variable).roots().getFirst().kind() == Label.Kind.INPUT)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Searches λx.p c₁ … x … cₖ, whose runs join those of the program after its first transitions.
   */
  private Bound searchIn(int free, Family words, List<Term> values) {
    var arguments = new ArrayList<>(values);
    arguments.set(free, new Term.Var(0, null));
    Term function =
        new Term.Lam("x", Terms.apply(program.term(), arguments), program.term().span());
    var one = new InputFamilies(List.of(words), inputs.output());
    var problem = new BoundProblem(Program.of(function, program.home()), one, settings, false);
    return BoundSearch.of(problem, progress.states() + STATES_PER_INPUT, progress);
  }
}
