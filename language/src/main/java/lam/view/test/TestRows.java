package lam.view.test;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lam.request.Suite;
import lam.request.TestCase;
import lam.request.TestResult;
import lam.request.Verdict;
import lam.term.Numerals;
import lam.term.Term;
import lam.view.names.Vocabulary;
import lam.view.style.Marker;
import lam.view.style.Style;
import lam.view.term.VerdictView;
import org.jspecify.annotations.Nullable;

/** Puts the results of one suite into words, with terms in the user's names. */
public final class TestRows {
  /** A term that is shown literally is elided after this many constructors, or about ten lines. */
  private static final int LITERAL = 300;

  private final Suite suite;
  private final Style style;

  /** Built on first use, since only failures show terms. */
  private @Nullable Vocabulary vocabulary;

  public TestRows(Suite suite, Style style) {
    this.suite = suite;
    this.style = style;
  }

  /** Several threads may call this, and share the vocabulary. */
  public synchronized TestRow of(TestCase test, TestResult result) {
    var lines = new ArrayList<Map.Entry<String, String>>();
    // When two numerals differ, they are shown as numbers, even if 2 is also called twice.
    boolean areNumerals =
        result.difference() != null
            && result.exhibits().stream().allMatch(it -> isNumeral(it.term()));
    for (TestResult.Exhibit it : result.exhibits()) {
      Term term = it.term();
      String text =
          areNumerals
              ? Long.toString(Numerals.valueOf(term))
              : it.isLiteral() ? literal(term) : named(term, test);
      lines.add(Map.entry(it.label(), text));
    }
    Verdict.Different difference = result.difference();
    if (difference != null) {
      var view = new VerdictView(difference, style, Marker.BRACKETS);
      lines.add(Map.entry("differ at", view.place(difference.left(), difference, Marker.BRACKETS)));
      lines.add(Map.entry("against", view.place(difference.right(), difference, Marker.BRACKETS)));
    }
    int width = lines.stream().mapToInt(it -> it.getKey().length()).max().orElse(0);
    List<String> details =
        lines.stream().map(it -> style.padRight(it.getKey(), width + 2) + it.getValue()).toList();
    return new TestRow(
        suite.file(),
        test.name(),
        test.place(),
        test.points(),
        result.status(),
        result.reason(),
        details);
  }

  private Vocabulary vocabulary() {
    if (vocabulary == null) {
      vocabulary = Vocabulary.of(suite.glossary());
    }
    return vocabulary;
  }

  private boolean isNumeral(Term term) {
    long value = Numerals.valueOf(term);
    return value >= 0 && vocabulary().names(term).contains(Long.toString(value));
  }

  private String literal(Term term) {
    return style.printer().eliding(LITERAL).print(term);
  }

  /**
   * Shows a term by the user's names. If that only repeats the test's own name for it, the value
   * follows.
   */
  private String named(Term term, TestCase test) {
    String text = vocabulary().brief(term, style.printer());
    boolean isEcho =
        suite.glossary().own().containsKey(text)
            && test.terms().stream()
                .anyMatch(it -> it.folded() instanceof Term.Free name && name.name().equals(text));
    return isEcho ? text + " = " + vocabulary().without(text).brief(term, style.printer()) : text;
  }
}
