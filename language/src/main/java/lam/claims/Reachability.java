package lam.claims;

import java.util.ArrayDeque;
import lam.rewriting.Redexes;
import lam.rewriting.Strategy;
import lam.term.Occurrence;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Whether one term reduces to another.
 *
 * <p>By the standardization theorem, t →* u only if weak head steps lead from t to a term of u's
 * kind whose parts reduce to u's parts. So the search never chooses a redex, only when to stop. One
 * sequence of steps that never ends must not hide the others, so all get longer in rounds.
 */
final class Reachability {
  private static final long FIRST_ROUND = 16;

  private enum Answer {
    YES,
    NO,
    NOT_YET
  }

  /** The terms of a sequence of steps. It notices if one comes again, by Brent's method. */
  private static final class Walk {
    Term term;
    long steps;
    private Term landmark;

    Walk(Term first) {
      term = first;
      landmark = first;
    }

    /** Tells whether to go on: not after a whole lap of a cycle, in which each step was seen. */
    boolean moveTo(Term next) {
      if (steps > 0 && Terms.equal(term, landmark)) {
        return false;
      }
      landmark = Long.bitCount(steps++) == 1 ? term : landmark;
      term = next;
      return true;
    }
  }

  /** The question whether a term reduces to a target. */
  private static final class Goal {
    final Walk walk;
    final Term target;

    /** The parts of the present term that have been asked about, and what they came to. */
    int asked;

    Answer parts = Answer.YES;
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

  /** By the steps of a strategy. */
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

  /** By any β steps. */
  boolean leads(Term from, Term to) {
    for (long length = FIRST_ROUND; ; length *= 4) {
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

  /** The next pair of parts to ask about; null once the goal's {@code parts} are settled. */
  private @Nullable Goal nextPart(Goal goal) {
    Term term = goal.walk.term;
    if (goal.asked == 0 && Terms.equal(term, goal.target)) {
      return null;
    } else if (goal.asked == 0 && term.cappedSize() == goal.target.cappedSize()) {
      // The comparison may have gone all the way through, and will again for the parts.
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
   * Takes weak head steps up to one at the root, since those before it are steps of the function,
   * which has been asked about. Gives null if there is a new term to try, and else the answer.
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
