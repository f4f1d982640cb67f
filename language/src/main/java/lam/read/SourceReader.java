package lam.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The way in to all reading of terms. Bad text is a {@link Fault}, and what else there is to say
 * comes back with the term.
 *
 * @param from what the source is written in; without it the text decides
 * @param joined what the texts around it suggest, where it does not decide
 */
public record SourceReader(SourceFile.Importer importer, @Nullable Dialect from, Joined joined) {
  /**
   * What a text came to.
   *
   * @param definitions those that were given, now with the text's own
   * @param home the text, or for a binary source the bits of its term
   * @param hasLetters whether it, or a file that it imports, has one letter a name
   */
  public record Loaded(
      @Nullable Term term,
      Definitions definitions,
      Span home,
      Trailer trailer,
      List<Remark> remarks,
      List<Use> uses,
      boolean hasLetters) {

    /** Refuses a text that has only definitions, or nothing. */
    public Term requireTerm() {
      if (term == null) {
        throw new Fault(
            Fault.Kind.SYNTAX,
            home.file().name() + " has no term to run",
            definitions.own().isEmpty()
                ? null
                : "after the definitions, write a term on a line of its own, from column 1");
      }
      return term;
    }
  }

  /** The term of a judgment. Its free index i is called {@code names.get(i)}. */
  public record Subject(Term term, List<String> names, List<Remark> remarks) {}

  public SourceReader(SourceFile.Importer importer, @Nullable Dialect from) {
    this(importer, from, Joined.NAME);
  }

  public SourceReader with(Joined other) {
    return new SourceReader(importer, from, other);
  }

  /** Reads a source, or a line of one, and adds its definitions to those given. */
  public Loaded source(Span text, Definitions definitions) {
    return from == Dialect.BLC
        ? binary(BlcReader.ascii(text.file()), definitions)
        : load(text, definitions, true);
  }

  /** Reads a source of packed bits. */
  public Loaded packed(String name, byte[] bytes, Definitions definitions) {
    return binary(BlcReader.packed(name, bytes), definitions);
  }

  /** Reads a binary source up to the end of its term. The stream goes on with the input. */
  public Loaded stream(String name, InputStream in, Definitions definitions) throws IOException {
    return binary(BlcReader.stream(name, in, from == Dialect.BLC8), definitions);
  }

  /** Reads a text that goes with the source, such as its argument. It defines nothing for it. */
  public Loaded beside(Span text, Definitions definitions) {
    return load(text, definitions.layer(), false);
  }

  /** Reads a term whose free index i is called {@code outer.get(i)}. */
  public Loaded term(Span text, List<String> outer, Definitions definitions) {
    var loader = new Loader(this);
    Attempt read = loader.choose(text, definitions, false, it -> parser(it).under(outer).term());
    return loader.loaded(read.term, definitions, text);
  }

  /** Reads the term of a judgment. The names that it has free come after those of its context. */
  public Subject subject(Span text, List<String> context, Definitions definitions) {
    var loader = new Loader(this);
    Attempt read =
        loader.choose(
            text, definitions, false, it -> parser(it).under(context).inJudgment().term());
    Term term = Objects.requireNonNull(read.term);
    Scope.requireClosed(term);
    return new Subject(
        term, Stream.concat(context.stream(), read.assumed.stream()).toList(), loader.remarks());
  }

  private Loaded load(Span text, Definitions definitions, boolean forced) {
    var loader = new Loader(this);
    Term term = loader.load(text, definitions, forced);
    return loader.loaded(term, definitions, text);
  }

  private static Parser parser(Attempt attempt) {
    return new Parser(new Lexer(attempt.text, attempt.spelling), attempt);
  }

  private static Loaded binary(BlcReader.Result read, Definitions definitions) {
    Span home = Objects.requireNonNull(read.term().span());
    return new Loaded(read.term(), definitions, home, read.rest(), List.of(), List.of(), false);
  }
}
