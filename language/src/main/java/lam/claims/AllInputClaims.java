package lam.claims;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.Measure;
import lam.request.Bound;
import lam.request.CostGrowth;
import lam.request.CostGrowth.Cost;
import lam.request.CostGrowth.Run;
import lam.request.CostLimit;
import lam.request.Ending;
import lam.request.Program;
import lam.request.Settings;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.term.Remedy;
import lam.types.InputFamilies;
import lam.types.graph.Formula;
import lam.types.graph.Polynomial;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Checks a claim about one cost on all inputs. It passes only if it is proved, and fails only if a
 * real input breaks it, or if the space is proved to have no constant bound.
 */
record AllInputClaims(
    TestRuns runs, Cost cost, CostLimit limit, InputFamilies inputs, Written term) {
  /**
   * A slope that is only a little too low is broken late, so inputs of these sizes are tried too.
   */
  private static final List<Integer> LARGER_SIZES = List.of(256, 1024, 4096, 16_384);

  /**
   * The search is exact on a constant space, so it comes first there, and folding first elsewhere.
   */
  TestResult check() {
    boolean searches =
        cost == Cost.SPACE
            && limit.isConstant()
            && (inputs.isOneWord() || runs.machine().isByNeed());
    TestResult searched = searches ? search() : null;
    if (searched != null && searched.status() != Status.UNDECIDED) {
      return searched;
    }
    TestResult folded = fold();
    return searched != null && folded.status() == Status.UNDECIDED ? searched : folded;
  }

  private Program program() {
    return Program.of(term.term(), term.place());
  }

  private Settings settings(@Nullable BigInteger maxSpace) {
    return Settings.of(
            Measure.SIZES, new Settings.Limits(runs.given().limits().maxSteps(), maxSpace, true))
        .on(runs.machine());
  }

  private TestResult search() {
    BigInteger most = limit.isOrder() ? null : limit.formula().floorAt(List.of());
    Bound bound = runs.requests().constantSpace(program(), inputs, settings(most), runs.host());
    BigInteger space = bound.space();
    if (space != null && (most == null || space.compareTo(most) <= 0)) {
      return proved(bound.flaw().get().orElse(null), bound.warnings());
    }
    Bound.Witness breaking =
        bound.witnesses().stream()
            .filter(it -> most != null && it.space().compareTo(most) > 0)
            .min(Comparator.comparing(Bound.Witness::space))
            .orElse(null);
    boolean isUnbounded = bound.verdict() == Bound.Verdict.UNBOUNDED;
    if (breaking != null) {
      String beyond =
          isUnbounded
              ? "; it has no bound"
              : space != null ? "; the bound for all inputs is " + space : "";
      return exceeded(describe(breaking) + ", more than " + most + beyond);
    } else if (isUnbounded) {
      // The leak is proved, although every input that exceeds the claim is too long to show.
      String largest =
          bound.witnesses().isEmpty() ? "" : ": " + describe(bound.witnesses().getLast());
      return exceeded(
          "the space has no bound, so longer inputs take more than "
              + Objects.toString(most, "any constant")
              + largest);
    }
    return space != null
        ? undecided("the least bound that was proved is " + space, bound.limit(), Remedy.SHOW_BOUND)
        : undecided(
            "no bound was proved in " + bound.states() + " states",
            bound.limit(),
            Remedy.MORE_STATES);
  }

  private static String describe(Bound.Witness run) {
    return "on the input %s the space reaches %s".formatted(run.spelling(), run.space());
  }

  private TestResult fold() {
    // A logarithmic bound has large constants, so a linear one serves an explicit limit better.
    CostGrowth growth =
        runs.requests().growth(program(), inputs, settings(null), limit.isOrder(), runs.host());
    Formula bound = cost.of(growth.atMost());
    if (growth.flaw() != null || (bound != null && isImplied(bound, growth))) {
      return proved(growth.flaw(), List.of());
    }
    Run breaking = breaking(growth.runs());
    for (int size :
        limit.isOrder() || growth.stopped() != null ? List.<Integer>of() : LARGER_SIZES) {
      breaking = breaking != null ? breaking : breaking(growth.larger().apply(size));
    }
    if (breaking != null) {
      return exceeded(
          "on the input %s the %s %s%s, more than %s%s"
              .formatted(
                  breaking.abbreviated(),
                  Keyword.of(cost) + (cost == Cost.TRANSITIONS ? " are" : " is"),
                  breaking.halted() ? "" : "at least ",
                  cost.of(breaking.costs()),
                  limit.formula().floorAt(breaking.sizes()),
                  limit.isConstant() ? "" : ", which is " + limit.text() + " there"));
    }
    String known = bound == null ? "no bound was proved" : "the bound that was proved is higher";
    return undecided(known, growth.stopped(), Remedy.SHOW_BOUND);
  }

  /** The first run that takes more than the limit. No single run can refute an order of growth. */
  private @Nullable Run breaking(List<Run> candidates) {
    return limit.isOrder()
        ? null
        : candidates.stream()
            .filter(run -> cost.of(run.costs()).compareTo(limit.formula().floorAt(run.sizes())) > 0)
            .findFirst()
            .orElse(null);
  }

  /**
   * Whether a proved bound is within the limit. With one input it need only be so from some size
   * on, if all the inputs below that size have been run.
   */
  private boolean isImplied(Formula bound, CostGrowth growth) {
    if (limit.isOrder()) {
      return bound.order().isAtMost(limit.formula().order());
    }
    int covered = 0;
    for (CostGrowth.WorstCase worst : growth.worstCases()) {
      boolean holds = worst.isExhaustive() && breaking(List.of(worst.of(cost))) == null;
      covered += inputs.count() == 1 && worst.size() == covered && holds ? 1 : 0;
    }
    return shifted(bound, covered).isAtMost(shifted(limit.formula(), covered));
  }

  /** The polynomial of a formula, with each size n replaced by n plus an offset. */
  private static Polynomial<Integer> shifted(Formula formula, int offset) {
    var sum = new Polynomial<Integer>();
    for (Map.Entry<List<Integer>, Rational> term : formula.polynomial().terms().entrySet()) {
      Polynomial<Integer> product = Polynomial.of(term.getValue());
      for (int variable : term.getKey()) {
        product = product.times(Polynomial.variable(variable).add(List.of(), Rational.of(offset)));
      }
      sum.add(product);
    }
    return sum;
  }

  private TestResult exceeded(String message) {
    return TestResult.of(
        Status.FAILED, new Diagnostic(message, term.place(), null).offering(Remedy.SHOW_BOUND));
  }

  /** A program that loops or writes garbage needs little space, and must not pass for that. */
  private TestResult proved(Bound.@Nullable Flaw flaw, List<Diagnostic> warnings) {
    if (flaw != null) {
      Diagnostic why = flaw.diagnostic();
      return TestResult.of(
          Status.FAILED,
          new Diagnostic(
              why.message(),
              Objects.requireNonNullElse(why.span(), term.place()),
              why.hint(),
              why.offers()));
    }
    return warnings.isEmpty()
        ? TestResult.PASSED
        : TestResult.of(
            Status.PASSED, new Diagnostic(warnings.getFirst().message(), term.place(), null));
  }

  private TestResult undecided(String known, @Nullable Ending stopped, Remedy remedy) {
    if (stopped == Ending.OUT_OF_MEMORY || stopped == Ending.INTERRUPTED) {
      return runs.undecided(stopped, term.place());
    }
    String search =
        limit.isOrder() ? "" : ", and no input was found that takes more than " + limit.text();
    return TestResult.of(
        Status.UNDECIDED, new Diagnostic(known + search, term.place(), null).offering(remedy));
  }
}
