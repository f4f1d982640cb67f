package lam.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import lam.cost.Costs;
import lam.inputs.Families;
import lam.inputs.InputMaker;
import lam.inputs.InputSpelling;
import lam.inputs.Odometer;
import lam.request.Claim;
import lam.request.Ending;
import lam.request.TestCase.Written;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.rewriting.Substitution;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.types.InputFamilies.Production;
import org.jspecify.annotations.Nullable;

/**
 * Checks a claim on all values of its variables up to a size. The cases come by ascending total
 * size, so the first that fails is a smallest counterexample.
 */
final class Properties {
  /** The most cases of a property, which take a minute or two. */
  private static final long MAX_CASES = 1_000_000;

  /** A property with more cannot pass, but so many of its cases are still tried for a failure. */
  private static final long SMALLEST_CASES = 10_000;

  private final Claim.Property claim;
  private final List<Written> terms;
  private final TestRuns runs;
  private final BiFunction<Claim, List<Written>, TestResult> checker;
  private final InputMaker maker;

  /** For each variable, the sizes that its values can have. */
  private final List<List<Integer>> sizes = new ArrayList<>();

  private long tried;

  /** {@code checker} checks one case, in whose terms values stand for the variables. */
  Properties(
      Claim.Property claim,
      List<Written> terms,
      TestRuns runs,
      BiFunction<Claim, List<Written>, TestResult> checker) {
    this.claim = claim;
    this.terms = terms;
    this.runs = runs;
    this.checker = checker;
    maker = new InputMaker(claim.values());
  }

  TestResult check() {
    long cases = countCases();
    if (cases == 0) {
      return result(
          Status.ERROR,
          "there is no case to try: a variable has no value of size " + claim.size() + " or less",
          "the size counts the constructors that have fields");
    }
    long most = cases <= MAX_CASES ? cases : SMALLEST_CASES;
    for (int total = 0; tried < most; total++) {
      TestResult failure = tryAll(new ArrayList<>(), total, most);
      if (failure != null) {
        return failure;
      }
    }
    return cases <= MAX_CASES
        ? TestResult.of(
            Status.PASSED,
            new Diagnostic(
                cases == 1 ? "it holds in its 1 case" : "it holds in all " + cases + " cases",
                null,
                null))
        : result(
            Status.UNDECIDED,
            "it holds in the "
                + tried
                + " smallest cases, but has more than the limit of "
                + MAX_CASES,
            "lower the size after 'up to'");
  }

  private TestResult result(Status status, String message, String hint) {
    return TestResult.of(status, new Diagnostic(message, terms.getFirst().place(), hint));
  }

  /** Fills {@link #sizes}, but leaves out those beyond the first {@link #MAX_CASES} values. */
  private long countCases() {
    long cases = 1;
    for (int variable = 0; variable < claim.variables().size(); variable++) {
      sizes.add(new ArrayList<>());
      long values = 0;
      for (int size = 0; size <= claim.size() && values <= MAX_CASES; size++) {
        long count = maker.count(variable, size);
        values += count;
        if (count > 0) {
          sizes.getLast().add(size);
        }
      }
      cases = Math.min(InputMaker.MANY, cases * values);
    }
    return cases;
  }

  /**
   * Tries the cases in which the first variables have the chosen sizes, and the others share what
   * is left. The recursion is as deep as the variables are many, which has a limit.
   */
  private @Nullable TestResult tryAll(List<Integer> chosen, int left, long most) {
    if (chosen.size() == sizes.size()) {
      return left == 0 ? tryAll(chosen, most) : null;
    }
    List<List<Integer>> later = sizes.subList(chosen.size() + 1, sizes.size());
    int least = later.stream().mapToInt(List::getFirst).sum();
    int room = later.stream().mapToInt(List::getLast).sum();
    TestResult failure = null;
    for (int size : sizes.get(chosen.size())) {
      if (failure != null || tried == most || left - size < least) {
        break;
      } else if (left - size <= room) {
        chosen.add(size);
        failure = tryAll(chosen, left - size, most);
        chosen.removeLast();
      }
    }
    return failure;
  }

  private @Nullable TestResult tryAll(List<Integer> chosen, long most) {
    Claim each = claim.each() instanceof Claim.Cost cost ? cost.at(chosen) : claim.each();
    var odometer = new Odometer();
    do {
      // A short run never asks the host whether it should go on.
      if (!runs.host().proceed(() -> new Costs(Map.of(), null, null, null))) {
        return runs.undecided(Ending.INTERRUPTED, terms.getFirst().place());
      }
      List<Term> values = maker.make(chosen, odometer).build(Production::filled);
      tried++;
      TestResult result =
          checker.apply(each, terms.stream().map(it -> filled(it, values)).toList());
      if (!result.isPassed()) {
        return naming(values, result);
      }
    } while (tried < most && odometer.advance());
    return null;
  }

  private Written filled(Written term, List<Term> values) {
    IntFunction<Term> names =
        index -> new Term.Free(claim.variables().reversed().get(index), null, null);
    return new Written(
        Substitution.close(term.folded(), names),
        Substitution.close(term.term(), values.reversed()::get),
        term.place());
  }

  /** The result of one case, with its values in front of the message. */
  private TestResult naming(List<Term> values, TestResult result) {
    var named = new StringJoiner(", ");
    for (int i = 0; i < values.size(); i++) {
      named.add(
          claim.variables().get(i)
              + " = "
              + InputSpelling.of(Families.typeOf(claim.values().families().get(i)), values.get(i)));
    }
    Diagnostic reason = Objects.requireNonNull(result.reason());
    String message =
        "for %s, %s (%s tried)"
            .formatted(named, reason.message(), tried == 1 ? "1 case" : tried + " cases");
    return new TestResult(
        result.status(), reason.saying(message), result.exhibits(), result.difference());
  }
}
