package lam.answer;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lam.read.Definitions;
import lam.read.Indexer;
import lam.read.Sheet;
import lam.read.SourceReader;
import lam.read.TestReader;
import lam.read.spelling.Joined;
import lam.request.Glossary;
import lam.request.SourceIndex;
import lam.request.Suite;
import lam.term.Dialect;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Reads tests. A file named {@code .lc} is read as Elsa reads it.
 *
 * @param from the notation of the other files, or null to detect it in each
 */
public record Suites(ProgramReader.Outside outside, boolean prelude, @Nullable Dialect from) {
  public Suites(ProgramReader.Outside outside, boolean prelude) {
    this(outside, prelude, null);
  }

  /** A sheet that has been read, and can mark submissions. */
  public interface Marking {
    /**
     * The sheet's tests with one submission's answers. An unreadable file is an error in each.
     *
     * @param told gets the notes and warnings about this submission
     */
    Suite of(String name, Supplier<SourceFile> submission, ProgramReader.Outside told);
  }

  /** The tests of a source, which also see the earlier definitions. Errors become broken tests. */
  public Suite source(Span text, Map<String, Term> earlier) {
    var definitions = new Definitions(prelude);
    earlier.forEach(definitions::define);
    return suite(text.file().name(), TestReader.read(reader(), text, definitions), outside);
  }

  /** Throws the errors of a sheet. A sheet has the prelude, even if its submissions do not. */
  public Marking sheet(Span text) {
    var sheet = new Sheet(reader(), text, prelude);
    sheet.remarks().forEach(outside::tell);
    return (name, submission, told) -> suite(name, sheet.answeredBy(submission), told);
  }

  /** A source with its tests, its errors and the meaning of each name, as an editor needs it. */
  public SourceIndex index(SourceFile file) {
    var indexer = new Indexer(reader(), file, prelude);
    SourceIndex index = indexer.index();
    indexer.remarks().forEach(outside::tell);
    return index;
  }

  /** Every definition of the standard library. */
  public static List<SourceIndex.Importable> library() {
    return Indexer.library();
  }

  private SourceReader reader() {
    return new SourceReader(outside, from, Joined.NAME, outside::poll);
  }

  private static Suite suite(String name, TestReader.Tests tests, ProgramReader.Outside told) {
    tests.remarks().forEach(told::tell);
    // Results are shown with the names of the whole prelude, even those that a sheet withholds.
    var seen = new Definitions(tests.definitions().hasNumerals());
    tests.definitions().own().forEach(seen::define);
    return new Suite(name, tests.cases(), new Glossary(seen.own(), seen.all()));
  }
}
