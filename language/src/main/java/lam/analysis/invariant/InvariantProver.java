package lam.analysis.invariant;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lam.analysis.fold.Budget;
import lam.analysis.fold.TreeMachine;
import lam.analysis.invariant.Classifier.Likeness;
import lam.cost.MachineKind;
import lam.term.Term;
import lam.types.GraphProof;
import lam.types.InputFamilies;
import lam.types.graph.Alphabet;
import lam.types.graph.Graph;
import lam.types.graph.SpaceKam;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a proof that the Space KAM's run on a closed term never ends. It gives only proofs that
 * the checker has accepted, so nothing else in this package has to be trusted.
 */
public final class InvariantProver {
  /** No search for a verdict gets more work. It takes about a second. */
  public static final long MOST_WORK = 1 << 22;

  /** A certificate may follow the real run for this much work, which is about a million moves. */
  private static final long LONGEST_LEAD = 1 << 24;

  /** Beside a lead, saturations get one part in so many of the work that the lead has had. */
  private static final int LEAD_SHARES = 8;

  /** One way to saturate. {@code prefersLast} is as in {@link Saturation#from}. */
  private record Tactic(Likeness likeness, boolean prefersLast) {}

  /** The tactics that are tried in turn. Those that prove most for their cost come first. */
  private static final List<Tactic> TACTICS =
      List.of(
          new Tactic(new Likeness(0, 1, 0, 0), false),
          new Tactic(new Likeness(0, 2, 0, 0), true),
          new Tactic(new Likeness(0, 2, 0, 0), false),
          new Tactic(new Likeness(0, 0, 1, 3), false),
          new Tactic(new Likeness(0, 3, 0, 0), false),
          new Tactic(new Likeness(0, 1, 2, 3), true),
          new Tactic(new Likeness(0, 1, 1, 3), false),
          new Tactic(new Likeness(30, 2, 1, 5), false),
          new Tactic(new Likeness(0, 4, 0, 0), false),
          new Tactic(new Likeness(0, 5, 0, 0), false));

  /** One saturation gets one part in so many of a search's work, so that others get their turn. */
  private static final int SHARES = 5;

  /** A graph is written and checked with up to this much work, beside that of the search. */
  private static final long CHECK_WORK = 1 << 27;

  /** The search for a certificate starts with this much work, which suffices for small terms. */
  private static final long LEAST_WORK = 1 << 10;

  /** After each failure that search gets this many times the work. */
  private static final int WORK_GROWTH = 4;

  private final Term program;
  private final boolean normalize;
  private final Budget budget;

  /**
   * Prepares a search.
   *
   * @param normalize whether to prove that there is no normal form, or no weak head normal form
   * @param poll is called now and then, and may throw to stop the work
   */
  public InvariantProver(Term program, boolean normalize, Runnable poll) {
    this.program = program;
    this.normalize = normalize;
    budget = new Budget(poll);
  }

  /** Saturates from the start of the run, with about this much work in all. */
  public @Nullable GraphProof prove(long work) {
    long end = budget.spent() + work;
    for (Tactic tactic : TACTICS) {
      // Each try has labels and trees of its own, so a failed one leaves nothing behind.
      var lead = new Lead(machine());
      if (budget.spent() >= end || !lead.extend()) {
        return null;
      }
      GraphProof proof = saturate(lead, tactic, Math.min(end - budget.spent(), work / SHARES));
      if (proof != null) {
        return proof;
      }
    }
    return null;
  }

  /**
   * Looks for a proof of a run that is known to be endless. It finds one wherever {@link #prove}
   * does. It also follows the real run further and further, and tries to close a proof from there.
   */
  public @Nullable GraphProof certify() {
    var lead = new Lead(machine());
    for (long work = LEAST_WORK; work <= LONGEST_LEAD; work *= WORK_GROWTH) {
      GraphProof proof = follow(lead, work) ? proveFrom(lead, work) : null;
      if (proof != null) {
        return proof;
      }
    }
    // The tries above share their work, and so may have starved one that a verdict rests on.
    for (Tactic tactic : TACTICS) {
      var start = new Lead(machine());
      GraphProof proof = start.extend() ? saturate(start, tactic, MOST_WORK / SHARES) : null;
      if (proof != null) {
        return proof;
      }
    }
    return null;
  }

  /** Tries the methods in the order of the size of their proofs. */
  private @Nullable GraphProof proveFrom(Lead lead, long work) {
    var rounds = new Rounds(lead);
    GraphProof proof = checked(rounds::cycle);
    if (proof == null) {
      Graph stretch = attempt(work, rounds::stretch);
      proof = stretch == null ? null : checked(() -> stretch);
    }
    if (proof == null) {
      proof = prove(work / LEAD_SHARES);
    }
    for (int i = 0; i < TACTICS.size() && proof == null; i++) {
      proof = saturate(lead, TACTICS.get(i), work / LEAD_SHARES / SHARES);
    }
    return proof;
  }

  private TreeMachine machine() {
    SpaceKam.Goal goal = normalize ? SpaceKam.Goal.ANY_ARGUMENT : SpaceKam.Goal.WEAK_HEAD;
    return new TreeMachine(
        new Alphabet(budget), program, InputFamilies.NONE, MachineKind.SPACE_KAM, goal, null);
  }

  /**
   * Extends a lead by about this much work, and up to a state that enters a closure. Tells whether
   * the run has lasted.
   */
  private boolean follow(Lead lead, long work) {
    long end = budget.spent() + work;
    while (lead.extend()) {
      if (budget.spent() >= end && TreeMachine.enters(lead.states().getLast())) {
        return true;
      }
    }
    return false;
  }

  /** Saturates from the last state of a lead. */
  private @Nullable GraphProof saturate(Lead lead, Tactic tactic, long work) {
    TreeMachine machine = lead.machine();
    Tree start = lead.states().getLast();
    Saturation closed =
        attempt(
            work,
            () ->
                Saturation.from(
                    start, machine, new Classifier(machine, tactic.likeness), tactic.prefersLast));
    return closed == null
        ? null
        : checked(() -> lead.into(SortGraph.of(start, machine, closed), lead.states().size() - 1));
  }

  /** Makes a graph, and gives it as a proof if the checker accepts it. */
  private @Nullable GraphProof checked(Supplier<@Nullable Graph> maker) {
    return attempt(
        CHECK_WORK,
        () -> {
          Graph graph = maker.get();
          if (graph == null) {
            return null;
          }
          var proof = new GraphProof(program, InputFamilies.NONE, normalize, graph, Map.of(), null);
          proof.check();
          return proof;
        });
  }

  /** Gives a job's result, or null if it needs more work or the checker refutes it. */
  private <T> @Nullable T attempt(long work, Supplier<@Nullable T> job) {
    var result = new ArrayList<@Nullable T>();
    return budget.attempt(work, () -> result.add(job.get())) ? result.getFirst() : null;
  }
}
