package lam.request;

import java.util.Map;
import java.util.function.Supplier;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;

/** Reads tests. A file named {@code .lc} is read as Elsa reads it. */
public interface Suites {
  /** A sheet that has been read. */
  interface Marking {
    /** Its tests, with a submission's answers. One that cannot be opened gives an error in each. */
    Suite of(String name, Supplier<SourceFile> submission);
  }

  /** The tests of a source, which also see some earlier definitions. Its errors are among them. */
  Suite source(Span text, Map<String, Term> earlier);

  /** Refuses a sheet that has an error. It has the prelude, also if the submissions have not. */
  Marking sheet(Span text);
}
