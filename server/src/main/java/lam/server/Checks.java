package lam.server;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lam.answer.Answers;
import lam.request.BoundReport;
import lam.request.Claim;
import lam.request.CostGrowth.Cost;
import lam.request.Endless;
import lam.request.Program;
import lam.request.Request;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.request.TestResult.Status;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.term.Remedy;
import lam.term.Span;
import lam.types.graph.Formula;
import lam.view.bound.GrowthParts;
import lam.view.style.Format;
import lam.view.style.FormulaText;
import lam.view.style.Style;
import lam.view.test.TestRow;
import lam.view.test.TestRows;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.jspecify.annotations.Nullable;

/** Runs a file's term and its tests in the background, each within a budget of its own. */
record Checks(Reading reading, BooleanSupplier isUnwanted) {
  static final Style STYLE = new Style(Format.TEXT, false);

  /** Reports each outcome as it comes. Proofs come last, since they may take long. */
  void run(Consumer<Outcome> outcomes) {
    Program program = reading.index().program();
    if (program != null && !program.term().hasFreeName() && !isUnwanted.getAsBoolean()) {
      outcomes.accept(outcome(program));
    }
    var rows = new TestRows(reading.index().suite(), STYLE);
    var tests = new ArrayList<>(reading.index().suite().tests());
    tests.sort(Comparator.comparing(test -> forAllInputs(test) != null));
    for (TestCase test : tests) {
      Span place = test.place();
      if (place != null && !isUnwanted.getAsBoolean()) {
        outcomes.accept(outcome(test, place, rows));
      }
    }
  }

  private static Claim.@Nullable Cost forAllInputs(TestCase test) {
    return test.claim() instanceof Claim.Cost it && it.inputs().count() > 0 ? it : null;
  }

  private Outcome outcome(Program program) {
    Span home = program.home();
    Glance glance = Glance.of(program, "", reading, isUnwanted);
    Endless endless = glance.endless();
    List<Problem> problems =
        endless == null || endless.piling() == null ? List.of() : List.of(leak(endless, home, ""));
    String value = glance.value() == null ? "" : "= " + glance.value() + "; ";
    return new Outcome(
        home.file().span(home.end(), home.end()), value + glance.costs(), problems, null);
  }

  private Outcome outcome(TestCase test, Span place, TestRows rows) {
    TestRow row = verdict(test, rows);
    String label =
        switch (row.status()) {
          case PASSED -> "✓ passed";
          case FAILED -> "✗ failed";
          case UNDECIDED -> "? undecided";
          case ERROR -> "✗ error";
        };
    var problems = new ArrayList<Problem>();
    Diagnostic reason = row.reason();
    // The cause of a broken test is marked already, as an error of the reading.
    if (reason != null && !(test.claim() instanceof Claim.Broken)) {
      problems.add(problem(row, reason, place));
    }
    Claim.Cost claim = forAllInputs(test);
    BoundReport report = claim == null ? null : bounds(test, claim);
    if (claim == null || report == null) {
      return new Outcome(place, label, problems, null);
    }
    Endless leak = report.bound().leak();
    if (leak != null && claim.figure() == Claim.Figure.SPACE && row.status() != Status.PASSED) {
      problems.add(leak(leak, place, " in the test " + test.name()));
    }
    String claimed = words(report, Stream.of(Cost.valueOf(claim.figure().name())));
    String all = words(report, Stream.of(Cost.values()));
    String scope = new GrowthParts(report, STYLE).scope() + ", " + claim.machine().order();
    return new Outcome(
        place,
        label + (claimed.isEmpty() ? "" : ", proved " + claimed),
        problems,
        all.isEmpty() ? null : new Outcome.Bounds(report.program(), all + " " + scope));
  }

  private TestRow verdict(TestCase test, TestRows rows) {
    Deadline budget = Deadline.ofRun(isUnwanted, Deadline.PATIENCE);
    Diagnostic failure;
    try {
      TestResult result =
          new Answers().test(test, new Request(EditorWording.WORDING).settings(), budget);
      // A search that was cut short may have missed the input that breaks the claim.
      if (!budget.isSpent() || result.status() == Status.FAILED) {
        return rows.of(test, result.worded(EditorWording.WORDING));
      }
      failure = new Diagnostic(budget.excuse(), null, null).offering(Remedy.MORE_STEPS);
    } catch (RuntimeException | OutOfMemoryError e) {
      failure = Failures.asFault(e).diagnostic();
    }
    return rows.of(test, TestResult.of(Status.UNDECIDED, failure).worded(EditorWording.WORDING));
  }

  /** The mark is the part of the test that the reason is about, and otherwise the test's name. */
  private Problem problem(TestRow row, Diagnostic reason, Span name) {
    var text = new StringBuilder(Keyword.of(row.status()) + ": " + reason.message());
    row.details().forEach(line -> text.append('\n').append(line));
    text.append(reason.hint() == null ? "" : "\nhint: " + reason.hint());
    DiagnosticSeverity severity =
        switch (row.status()) {
          case FAILED, ERROR -> DiagnosticSeverity.Error;
          case UNDECIDED -> DiagnosticSeverity.Warning;
          case PASSED -> DiagnosticSeverity.Information;
        };
    Span at = reason.span();
    return at != null && at.file() == reading.file() && at.definition() == null
        ? new Problem(severity, at, text.toString(), null)
        : new Problem(severity, name, text.toString(), at);
  }

  /** A test stops at its verdict, so the best bounds and the leak are asked for separately. */
  private @Nullable BoundReport bounds(TestCase test, Claim.Cost claim) {
    var request = new Request(EditorWording.WORDING);
    request.machine = claim.machine();
    request.inputs = claim.inputs();
    TestCase.Written written = test.terms().getFirst();
    try {
      return new Answers()
          .bound(
              Program.of(written.term(), written.place()),
              claim.inputs(),
              request.settings(),
              Deadline.ofRun(isUnwanted, Deadline.PATIENCE));
    } catch (RuntimeException | OutOfMemoryError e) {
      // The verdict stands without them. This only logs a bug, if that is what ended the search.
      var _ = Failures.asFault(e);
      return null;
    }
  }

  private static String words(BoundReport report, Stream<Cost> costs) {
    var formulas = new FormulaText(report.inputs().count(), Format.TEXT);
    return costs
        .<String>mapMulti(
            (cost, words) -> {
              Formula bound = cost.of(report.atMost());
              if (bound != null) {
                String most = bound.isLinear() ? formulas.of(bound) : formulas.of(bound.order());
                words.accept(Keyword.of(cost) + " ≤ " + most);
              }
            })
        .collect(Collectors.joining(", "));
  }

  /** Marks the code that piles up, or {@code otherwise} if that code is not in this file. */
  private Problem leak(Endless leak, Span otherwise, String where) {
    Span piling = leak.piling();
    boolean isHere = piling != null && piling.file() == reading.file();
    String what =
        piling == null ? "closures" : "the closures of " + (isHere ? "this code" : piling);
    String message = "space leak: %s pile up%s; %s".formatted(what, where, leak.describe());
    return isHere && piling != null
        ? new Problem(DiagnosticSeverity.Warning, piling, message, null)
        : new Problem(DiagnosticSeverity.Warning, otherwise, message, piling);
  }
}
