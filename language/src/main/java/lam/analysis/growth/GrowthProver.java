package lam.analysis.growth;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import lam.analysis.fold.Budget;
import lam.analysis.fold.Folding;
import lam.analysis.fold.Keys;
import lam.analysis.fold.Keys.Detail;
import lam.analysis.fold.Nesting;
import lam.analysis.fold.Summary;
import lam.analysis.fold.TreeMachine;
import lam.inputs.InputMaker;
import lam.request.CostGrowth;
import lam.request.CostGrowth.Obstacle;
import lam.request.Settings;
import lam.term.Span;
import lam.term.Term;
import lam.types.GraphProof;
import lam.types.InputFamilies;
import lam.types.graph.Alphabet;
import lam.types.graph.Coverage;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Potentials;
import lam.types.graph.Potentials.AtMost;
import lam.types.graph.SpaceKam;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/** Proves bounds on the costs of a program, for all inputs of some families. */
final class GrowthProver {
  /** The components are those of a {@link lam.request.CostGrowth}. */
  record Result(AtMost atMost, @Nullable GraphProof proof, @Nullable Obstacle obstacle) {
    static final Result NOTHING = new Result(AtMost.NOTHING, null, null);
  }

  /** Labels that nest deeper on inputs of the second size than of the first are recursive. */
  private static final int SHORT_INPUT = 5;

  private static final int LONG_INPUT = 11;

  /** So many inputs of about each size are run, since one may miss a branch. */
  private static final int SAMPLES = 8;

  /** A sample's run is followed for so many moves, which is enough for quadratic work on it. */
  private static final int OBSERVED_MOVES = 6000;

  /** The linear programs of a graph with more patterns than this would not be solved in time. */
  private static final int MOST_PATTERNS = 4000;

  /** By default the limit is a million states, and all the work then takes about four seconds. */
  private static final long WORK_PER_STATE = 40;

  /** One folding gets one part in so many of all the work, so that there is time for others. */
  private static final int FOLDINGS = 5;

  private static final Detail USUAL = new Detail(0, Detail.ANY_HEIGHT, true);

  /** If the usual graph is too large, these are tried in turn. */
  private static final List<Detail> COARSER =
      List.of(
          new Detail(0, Detail.ANY_HEIGHT, false),
          new Detail(0, 3, false),
          new Detail(0, 1, false));

  /** If the usual graph has a path that no run takes and no potential bounds, these may lack it. */
  private static final List<Detail> FINER =
      List.of(new Detail(1, Detail.ANY_HEIGHT, true), new Detail(2, Detail.ANY_HEIGHT, true));

  private final Term program;
  private final InputFamilies inputs;
  private final Settings settings;
  private final boolean mayBeLogarithmic;
  private final long work;
  private final Budget budget;
  private final Alphabet alphabet;
  private final TreeMachine machine;
  private final Nesting shorter;
  private final Nesting longer;

  /** The argument with the best bounds so far. */
  private @Nullable Argument best;

  private @Nullable Obstacle obstacle;
  private @Nullable Summary summary;

  private GrowthProver(
      Term program,
      InputFamilies inputs,
      Settings settings,
      boolean mayBeLogarithmic,
      Runnable poll) {
    this.program = program;
    this.inputs = inputs;
    this.settings = settings;
    this.mayBeLogarithmic = mayBeLogarithmic;
    work = WORK_PER_STATE * GrowthAnalysis.statesAllowed(settings);
    budget = new Budget(poll);
    alphabet = new Alphabet(budget);
    boolean goesOn = settings.normalize() || settings.as() != null;
    SpaceKam.Goal goal = goesOn ? SpaceKam.Goal.NORMAL_FORM : SpaceKam.Goal.WEAK_HEAD;
    machine = new TreeMachine(alphabet, program, inputs, settings.machine(), goal, settings.as());
    shorter = new Nesting(alphabet);
    longer = new Nesting(alphabet);
  }

  /**
   * Gives the bounds that the checker has accepted, without any real runs.
   *
   * @param mayBeLogarithmic false if real runs show that the space grows faster than log n
   * @param poll is called now and then, and may throw to stop the work
   */
  static Result prove(
      Term program,
      InputFamilies inputs,
      Settings settings,
      boolean mayBeLogarithmic,
      Runnable poll) {
    var prover = new GrowthProver(program, inputs, settings, mayBeLogarithmic, poll);
    prover.budget.attempt(prover.work, prover::search);
    return prover.checked();
  }

  private void search() {
    observe(shorter, SHORT_INPUT);
    observe(longer, LONG_INPUT);
    boolean isFolded = attempt(USUAL);
    for (Detail detail : isFolded ? FINER : COARSER) {
      // A finer graph is larger still if one is too large, and a coarser one loses even more.
      if (isComplete() || attempt(detail) != isFolded) {
        return;
      }
    }
  }

  private boolean isComplete() {
    return best != null && best.bounds().time() != null;
  }

  private void observe(Nesting nesting, int size) {
    var maker = new InputMaker(inputs);
    var random = new Random(size);
    var seen = new HashSet<InputMaker.Inputs>();
    for (int sample = 0; sample < SAMPLES; sample++) {
      int total = inputs.count() * (sample == 0 ? size : size - random.nextInt(size / 2 + 1));
      InputMaker.Inputs made =
          maker.exists(total) ? maker.make(total, maker.balanced(sample == 0, random)) : null;
      if (made != null && seen.add(made)) {
        List<Tree> values = made.build((it, parts) -> alphabet.tree(machine.labelOf(it), parts));
        Tree start = alphabet.substitute(List.of(machine.start()), values::get).getFirst();
        nesting.observe(machine, start, OBSERVED_MOVES);
      }
    }
  }

  /** Folds with some detail, and looks for bounds on the graph. Tells whether there was a graph. */
  private boolean attempt(Detail detail) {
    var keys = new Keys(alphabet, shorter, longer, detail);
    summary = null;
    budget.attempt(work / FOLDINGS, () -> summary = Folding.fold(machine, keys, MOST_PATTERNS));
    blame(Obstacle.Kind.SIZE, keys.recursive());
    if (summary == null) {
      return false;
    }
    Graph graph = summary.graph();
    var argument = new Argument(graph, Coverage.check(graph, machine));
    var search = new PotentialSearch(argument, budget, work);
    boolean isFinished = budget.attempt(work, () -> search.run(mayBeLogarithmic));
    AtMost bounds = argument.bounds();
    if (best == null || count(bounds) > count(best.bounds())) {
      best = argument;
      if (isFinished) {
        obstacle = null;
        boolean isLoop = bounds.transitions() == null;
        blame(
            isLoop ? Obstacle.Kind.LOOP : Obstacle.Kind.CLOSURES,
            isLoop ? search.uncounted() : search.unbounded());
      }
    }
    return true;
  }

  private static int count(AtMost bounds) {
    return (bounds.space() == null ? 0 : 1) + (bounds.transitions() == null ? 0 : 1);
  }

  /**
   * Notes the first obstacle. A loop is named by its recursive function, the user's own if
   * possible.
   */
  private void blame(Obstacle.Kind kind, Collection<Label> labels) {
    if (obstacle != null) {
      return;
    }
    Span function =
        labels.stream()
            .map(label -> kind == Obstacle.Kind.CLOSURES ? null : machine.recursionAround(label))
            .filter(Objects::nonNull)
            .min(Comparator.comparing(span -> span.file().isBuiltIn()))
            .orElse(null);
    obstacle = new Obstacle(kind, function != null ? function : nearestOwnCode(labels));
  }

  /** The code of the user's that lies most tightly around that of any of some labels. */
  private @Nullable Span nearestOwnCode(Collection<Label> labels) {
    Span nearest = null;
    int least = Integer.MAX_VALUE;
    for (Label label : labels) {
      List<Span> places = machine.placesOf(label);
      for (int distance = 0; distance < Math.min(least, places.size()); distance++) {
        if (!places.get(distance).file().isBuiltIn()) {
          nearest = places.get(distance);
          least = distance;
        }
      }
    }
    return nearest;
  }

  /** Has the best argument checked from scratch, as {@code lam check} would. */
  private Result checked() {
    Argument argument = best;
    Obstacle why = obstacle != null ? obstacle : new Obstacle(Obstacle.Kind.SIZE, null);
    if (argument == null || count(argument.bounds()) == 0) {
      return new Result(AtMost.NOTHING, null, why);
    }
    Potentials potentials = argument.potentials();
    GraphProof proof =
        CostGrowth.whyNoCertificate(settings) != null
            ? null
            : new GraphProof(
                program,
                inputs,
                settings.normalize(),
                argument.graph(),
                machine.productions(),
                potentials);
    // The checker's own machine is call by name. For the others, the edges were checked on the
    // nodes.
    AtMost bounds =
        proof != null ? proof.check() : potentials.check(argument.graph(), argument.edges());
    return new Result(bounds, proof, bounds.time() == null ? why : null);
  }
}
