package lam.types;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lam.term.Exact;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.term.Terms;
import lam.types.BoundProof.Arrow;
import lam.types.BoundProof.Inference;
import lam.types.BoundProof.Step;
import org.jspecify.annotations.Nullable;

/**
 * The rules of bound types. Contexts are shared and never summed, and terms, sets and types are the
 * same only if they are the same entry of their table.
 */
final class BoundRules {
  /** A step does not follow by its rule. */
  static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Broken(String why) {
      super(why, null, false, false);
    }
  }

  private final @Nullable Family family;
  private final List<BoundProof.Entry> types;
  private final List<Step> steps;
  private final Effort effort;
  private final Map<Term, int[]> free = new IdentityHashMap<>();

  /** The elements of each set that has been asked about, in ascending order. */
  private final Map<Integer, int[]> sorted = new HashMap<>();

  /** Every position in the tables must exist, and be of the right kind. */
  BoundRules(
      @Nullable Family family, List<BoundProof.Entry> types, List<Step> steps, Effort effort) {
    this.family = family;
    this.types = types;
    this.steps = steps;
    this.effort = effort;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Broken(otherwise);
    }
  }

  /**
   * Checks a step against its premises, and gives its |Γ| + |A|. A B-many stands for no state, and
   * gives 0.
   */
  Exact check(Step step) {
    Term term = step.term();
    int[] variables = FreeIndices.of(term, free, effort::spend);
    require(Arrays.equals(step.variables(), variables), "dom Γ is not fv t");
    require(
        types.get(step.type()) instanceof BoundProof.Set == (step.rule() == Inference.MANY),
        "B-many alone has a set as its type");
    Term subject = Family.holeOf(term) == null ? term : null;
    switch (step.rule()) {
      case VAR -> variable(step, subject);
      case LAM_STAR -> {
        require(subject instanceof Term.Lam, "the term is no abstraction");
        require(types.get(step.type()) instanceof BoundProof.Star, "the type is not ★");
        premises(step, 0);
      }
      case LAM1, LAM2 -> abstraction(step, subject);
      case APP1, APP2 -> application(step, subject);
      case MANY -> many(step);
      case CASE -> cases(step);
    }
    return step.rule() == Inference.MANY ? Exact.ZERO : plus(size(step), step.type());
  }

  /** x:Mᵏ ⊢ x : A, where A ∈ M. */
  private void variable(Step step, @Nullable Term term) {
    require(term instanceof Term.Var, "the term is no variable");
    premises(step, 0);
    require(has(step.sets()[0], step.type()), "the type is not in the variable's set");
  }

  /** Γ ⊢ λx.t : Mᵏ → A from Γ, x:Mᵏ ⊢ t : A, or from Γ ⊢ t : A if x is not free in t. */
  private void abstraction(Step step, @Nullable Term term) {
    if (!(term instanceof Term.Lam lam && types.get(step.type()) instanceof Arrow arrow)) {
      throw new Broken("the rule gives an abstraction an arrow");
    }
    Step body = premises(step, 1).getFirst();
    require(body.term() == lam.body(), "the premise is not about the body");
    require(body.type() == arrow.result(), "the premise's type is not the arrow's result");
    boolean binds = body.variables().length > 0 && body.variables()[0] == 0;
    require(binds == (step.rule() == Inference.LAM1), "B-λ1 is for a variable that is used");
    require(!binds || body.sets()[0] == arrow.set(), "the variable's set is not the arrow's");
    requireSameSets(step, body, 1);
  }

  /**
   * Γ ⊢ t u : A from Γ↾t ⊢ t : Mᵏ → A and Γ↾u ⊢ u : Mᵏ. If u is a variable, M ⊆ Γ(u) takes the
   * place of the second premise.
   */
  private void application(Step step, @Nullable Term term) {
    if (!(term instanceof Term.App app)) {
      throw new Broken("the term is no application");
    }
    boolean unchains = app.argument() instanceof Term.Var;
    require(unchains == (step.rule() == Inference.APP2), "B-@2 is for a variable as the argument");
    List<Step> premises = premises(step, unchains ? 1 : 2);
    Step function = premises.getFirst();
    require(function.term() == app.function(), "the first premise is not about the function");
    if (!(types.get(function.type()) instanceof Arrow arrow && arrow.result() == step.type())) {
      throw new Broken("the function's type is no arrow to this type");
    }
    requireSameSets(step, function, 0);
    if (app.argument() instanceof Term.Var x) {
      require(isSubset(arrow.set(), setOf(step, x.index())), "the variable's set is too small");
    } else {
      Step argument = premises.getLast();
      require(argument.term() == app.argument(), "the second premise is not about the argument");
      require(argument.type() == arrow.set(), "the argument's set is not the arrow's");
      requireSameSets(step, argument, 0);
    }
  }

  /** Γ ⊢ u : Mᵏ with k = 1 + |Γ|, from Γ ⊢ u : B for each B ∈ M. */
  private void many(Step step) {
    var set = (BoundProof.Set) types.get(step.type());
    require(set.size().equals(size(step).plus(Exact.ONE)), "the set's index is not 1 + |Γ|");
    List<Step> premises = premises(step, set.elements().length);
    for (int i = 0; i < premises.size(); i++) {
      require(premises.get(i).term() == step.term(), "a premise is about another term");
      require(premises.get(i).type() == set.elements()[i], "a premise lacks its element's type");
      requireSameSets(step, premises.get(i), 0);
    }
  }

  /** Γ ⊢ t : A from the same of t with one hole replaced, for each production. */
  private void cases(Step step) {
    Family.Hole hole = Family.holeOf(follow(step, step.term()));
    if (hole == null || family == null) {
      throw new Broken("the path leads to no hole");
    }
    List<String> productions = family.productions(hole.name());
    List<Step> premises = premises(step, productions.size());
    for (int i = 0; i < premises.size(); i++) {
      Step premise = premises.get(i);
      require(premise.type() == step.type(), "a premise has another type");
      require(
          Family.spells(productions.get(i), follow(step, premise.term())),
          "a premise lacks its production");
      requireSameSets(step, premise, 0);
    }
  }

  /**
   * The subterm of {@code whole} at the end of the step's path. Off the path, {@code whole} must
   * equal the step's own term.
   */
  private static Term follow(Step step, Term whole) {
    Term own = step.term();
    Term other = whole;
    for (int turn : step.path()) {
      List<Term> parts = Family.holeOf(own) == null ? Terms.children(own) : List.of();
      List<Term> others = Family.holeOf(other) == null ? Terms.children(other) : List.of();
      require(turn < parts.size(), "the path leads to no hole");
      require(
          parts.size() == others.size()
              && (parts.size() == 1 || parts.get(1 - turn) == others.get(1 - turn)),
          "a premise's term differs beside the path");
      own = parts.get(turn);
      other = others.get(turn);
    }
    return other;
  }

  private List<Step> premises(Step step, int count) {
    require(step.premises().length == count, "the rule needs " + count + " premises here");
    return Arrays.stream(step.premises()).mapToObj(steps::get).toList();
  }

  /**
   * Requires that a premise gives each variable the same set as the step. The premise lies under
   * {@code binders} more binders.
   */
  private void requireSameSets(Step step, Step premise, int binders) {
    int[] variables = premise.variables();
    effort.spend(variables.length);
    for (int i = 0; i < variables.length; i++) {
      require(
          variables[i] < binders || setOf(step, variables[i] - binders) == premise.sets()[i],
          "a premise gives a variable another set");
    }
  }

  /** Γ(x), or -1. */
  private static int setOf(Step step, int variable) {
    int at = Arrays.binarySearch(step.variables(), variable);
    return at < 0 ? -1 : step.sets()[at];
  }

  private int[] elements(int set) {
    return ((BoundProof.Set) types.get(set)).elements();
  }

  private boolean has(int set, int type) {
    int[] elements =
        sorted.computeIfAbsent(set, _ -> Arrays.stream(elements(set)).sorted().toArray());
    return Arrays.binarySearch(elements, type) >= 0;
  }

  private boolean isSubset(int part, int whole) {
    if (part == whole) {
      return true;
    }
    effort.spend((long) Effort.HASHED * elements(part).length);
    effort.spendOn(types.get(part).size());
    return types.get(part).size().equals(types.get(whole).size())
        && Arrays.stream(elements(part)).allMatch(type -> has(whole, type));
  }

  /** |Γ|. */
  private Exact size(Step step) {
    Exact sum = Exact.ZERO;
    for (int set : step.sets()) {
      sum = plus(sum, set);
    }
    return sum;
  }

  private Exact plus(Exact sum, int type) {
    Exact more = sum.plus(types.get(type).size());
    effort.spendOn(more);
    return more;
  }
}
