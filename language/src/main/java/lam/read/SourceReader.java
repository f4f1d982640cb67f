package lam.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import lam.read.spelling.Joined;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The entry point for reading terms. Errors and warnings are returned with the result.
 *
 * @param from the source's notation, or null to detect it
 * @param joined how to treat adjacent letters where the text itself does not decide
 * @param poll called regularly in a long text; it may throw to stop the reading
 */
public record SourceReader(
    SourceFile.Importer importer, @Nullable Dialect from, Joined joined, Runnable poll) {
  /**
   * The result of reading a text.
   *
   * @param definitions the text's definitions, in a scope over the earlier ones
   * @param home the span of the text, or for a binary source that of its term
   * @param hasLetters whether the text or one of its imports was read with one letter for each name
   */
  public record Loaded(
      @Nullable Term term,
      Definitions definitions,
      Span home,
      Trailer trailer,
      Findings findings,
      boolean hasLetters) {

    /**
     * Throws the text's errors, if any. Unless it may be open, its unknown names are listed too.
     */
    public Loaded requireRead(boolean open) {
      List<Fault> faults = findings.faults();
      if (faults.isEmpty()) {
        return this;
      }
      throw new Fault(
          faults.getFirst().kind(),
          Stream.concat(
                  faults.stream().map(Fault::diagnostic),
                  Scope.errors(open ? List.of() : findings.unknown()))
              .limit(Fault.MAX_ERRORS)
              .toList());
    }

    /** The definitions that later texts are to see. A text with an error has none. */
    public Map<String, Term> defined() {
      return findings.faults().isEmpty() ? definitions.own() : Map.of();
    }

    /** Refuses a text that has only definitions, or nothing. */
    public Term requireTerm() {
      if (term == null) {
        throw new Fault(
            Fault.Kind.SYNTAX,
            home.file().name() + " has no term to run",
            !definitions.hasWritten()
                ? null
                : "after the definitions, write a term on a line of its own, from column 1");
      }
      return term;
    }
  }

  /** The term of a judgment. Its free index i is called {@code names.get(i)}. */
  public record Subject(Term term, List<String> names, List<Remark> remarks) {}

  public SourceReader(SourceFile.Importer importer, @Nullable Dialect from) {
    this(importer, from, Joined.NAME, () -> {});
  }

  public SourceReader with(Joined other) {
    return new SourceReader(importer, from, other, poll);
  }

  /**
   * Reads a source or one of its lines. If it has no error, its definitions are added to those
   * given.
   */
  public Loaded source(Span text, Definitions definitions) {
    Loaded loaded = unkept(text, definitions);
    loaded.defined().forEach(definitions::define);
    return loaded;
  }

  /** Reads a source or one of its lines, and leaves the given definitions as they are. */
  public Loaded unkept(Span text, Definitions definitions) {
    return from == Dialect.BLC
        ? binary(BlcReader.ascii(text, poll), definitions)
        : new Loader(this).file(text, definitions, true);
  }

  /** Reads a source of packed bits. */
  public Loaded packed(String name, byte[] bytes, Definitions definitions) {
    return binary(BlcReader.packed(name, bytes, poll), definitions);
  }

  /**
   * Reads a binary source up to the end of its term. The rest of the stream is the program's input.
   */
  public Loaded stream(String name, InputStream in, Definitions definitions) throws IOException {
    return binary(BlcReader.stream(name, in, from == Dialect.BLC8, poll), definitions);
  }

  /**
   * Reads a text that accompanies the source, without keeping its definitions.
   *
   * @param program the term that the text is an argument of, if any
   */
  public Loaded beside(Span text, Definitions definitions, @Nullable Term program) {
    return new Loader(this).beside(program).file(text, definitions, false);
  }

  /** Reads a term whose free index i is called {@code outer.get(i)}. */
  public Loaded term(Span text, List<String> outer, Definitions definitions) {
    return new Loader(this).term(text, outer, definitions);
  }

  /** Reads the term of a judgment. Its unknown names are appended to the context. */
  public Subject subject(Span text, List<String> context, Definitions definitions) {
    return new Loader(this).subject(text, context, definitions);
  }

  private static Loaded binary(BlcReader.Result read, Definitions definitions) {
    Span home = Objects.requireNonNull(read.term().span());
    return new Loaded(read.term(), definitions.layer(), home, read.rest(), Findings.NONE, false);
  }
}
