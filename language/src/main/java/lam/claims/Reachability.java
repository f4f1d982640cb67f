package lam.claims;

import java.util.ArrayDeque;
import lam.rewriting.Redexes;
import lam.rewriting.Strategy;
import lam.term.Occurrence;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one term reduces to another, up to a limit.
 *
 * <p>By the standardization theorem, t →* u exactly if weak head steps take t to a term with u's
 * root constructor, whose children reduce to u's children. So the search never chooses a redex,
 * only when to stop taking steps. An endless sequence of steps must not starve the others, so the
 * search uses iterative deepening.
 */
final class Reachability {
  /** The first bound on the length of each sequence of steps. It covers most homework. */
  private static final long FIRST_ROUND = 16;

  /** Each round starts from scratch. With this growth, the repeated work is at most a third. */
  private static final long DEEPENING = 4;

  private enum Answer {
    YES,
    NO,
    NOT_YET
  }

  /** A sequence of steps, with Brent's cycle detection. */
  private static final class Walk {
    Term term;
    long steps;
    private Term landmark;

    Walk(Term first) {
      term = first;
      landmark = first;
    }

    /** Advances to the next term. Returns false once a whole cycle has been visited. */
    boolean moveTo(Term next) {
      if (steps > 0 && Terms.equal(term, landmark)) {
        return false;
      }
      landmark = Long.bitCount(steps++) == 1 ? term : landmark;
      term = next;
      return true;
    }
  }

  /** One frame of the search: does the walk's term reduce to the target? */
  private static final class Goal {
    final Walk walk;
    final Term target;

    /**
     * How many children of the current term have become subgoals. {@code parts} is their joint
     * answer.
     */
    int asked;

    Answer parts = Answer.YES;

    /** Whether a subgoal ran out of steps in this round, so that NO is not yet certain. */
    boolean leftOneOpen;

    Goal(Term term, Term target) {
      walk = new Walk(term);
      this.target = target;
    }
  }

  private final Rewriter rewriter;

  Reachability(Rewriter rewriter) {
    this.rewriter = rewriter;
  }

  /** Whether the strategy's own sequence of steps passes through the target. */
  boolean leads(Term from, Term to, Strategy strategy) {
    var walk = new Walk(rewriter.fitting(from));
    while (!Terms.equal(walk.term, to)) {
      Occurrence redex = Redexes.chosen(walk.term, strategy);
      if (redex == null || !walk.moveTo(rewriter.contract(walk.term, redex))) {
        return false;
      }
    }
    return true;
  }

  /** Whether any sequence of β steps reaches the target. */
  boolean leads(Term from, Term to) {
    for (long length = FIRST_ROUND; ; length *= DEEPENING) {
      Answer answer = round(rewriter.fitting(from), to, length);
      if (answer != Answer.NOT_YET) {
        return answer == Answer.YES;
      }
    }
  }

  private Answer round(Term from, Term to, long length) {
    var goals = new ArrayDeque<Goal>();
    goals.push(new Goal(from, to));
    while (true) {
      rewriter.charge(1);
      Goal goal = goals.element();
      Goal part = nextPart(goal);
      if (part != null) {
        goals.push(part);
        continue;
      }
      Answer answer = goal.parts == Answer.YES ? Answer.YES : goOn(goal, length);
      if (answer != null) {
        goals.pop();
        if (goals.isEmpty()) {
          return answer;
        } else if (answer != Answer.YES) {
          goals.element().parts = answer;
        }
      }
    }
  }

  /** The subgoal for the next child, or null once the goal's {@code parts} is settled. */
  private @Nullable Goal nextPart(Goal goal) {
    Term term = goal.walk.term;
    if (goal.asked == 0 && Terms.equal(term, goal.target)) {
      return null;
    } else if (goal.asked == 0 && term.cappedSize() == goal.target.cappedSize()) {
      // Terms of equal size may have been compared in full, and their children will be again.
      rewriter.charge(term.cappedSize() / Rewriter.CONSTRUCTORS_PER_TRANSITION);
    }
    if (!term.hasRedex()
        || term instanceof Term.Lam != goal.target instanceof Term.Lam
        || term instanceof Term.App != goal.target instanceof Term.App) {
      goal.parts = Answer.NO;
    }
    if (goal.parts == Answer.NO || goal.asked == Terms.children(term).size()) {
      return null;
    }
    int which = goal.asked++;
    return new Goal(Terms.children(term).get(which), Terms.children(goal.target).get(which));
  }

  /**
   * Takes weak head steps until one contracts the root. Earlier steps lie inside the function,
   * which a subgoal has covered. Returns null if there is a new term to try, and otherwise the
   * answer.
   */
  private @Nullable Answer goOn(Goal goal, long length) {
    goal.leftOneOpen |= goal.parts == Answer.NOT_YET;
    goal.asked = 0;
    goal.parts = Answer.YES;
    Walk walk = goal.walk;
    while (walk.steps < length) {
      Occurrence redex = Redexes.chosen(walk.term, Strategy.NAME);
      if (redex == null || !walk.moveTo(rewriter.contract(walk.term, redex))) {
        return goal.leftOneOpen ? Answer.NOT_YET : Answer.NO;
      } else if (redex.parent() == null) {
        return null;
      }
    }
    return Answer.NOT_YET;
  }
}
