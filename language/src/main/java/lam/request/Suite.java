package lam.request;

import java.util.List;
import java.util.function.Predicate;

/**
 * The tests of a source, or those of a sheet with one submission's answers.
 *
 * @param file the name of the source or the submission
 * @param glossary the names that the tests see
 */
public record Suite(String file, List<TestCase> tests, Glossary glossary) {
  /** The most transitions of a run in a test, unless the user says otherwise. */
  public static final long USUAL_LIMIT = 100_000_000;

  /** Keeps the tests whose names match. An error outside any test is always kept. */
  public Suite only(Predicate<String> names) {
    return new Suite(
        file,
        tests.stream()
            .filter(it -> it.name().equals(TestCase.READING) || names.test(it.name()))
            .toList(),
        glossary);
  }
}
