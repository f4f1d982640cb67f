package lam.read;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lam.read.Lexer.Kind;
import lam.read.Lexer.Token;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.SourceFile.Importer;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Reads the imports, the definitions and the term of one source, for {@link SourceReader}. */
public final class Loader {
  /** How long a chain of imports may be. */
  public static final int MAX_IMPORT_DEPTH = 200;

  public static final Importer NO_IMPORTS =
      (_, path) -> {
        throw new AccessDeniedException(path);
      };

  private final Importer importer;
  private final @Nullable Dialect from;
  private final Joined joined;
  private final List<Remark> remarks = new ArrayList<>();
  private final Map<String, Definitions> imported = new HashMap<>();
  private final List<SourceFile> chain = new ArrayList<>();
  private final List<Use> uses = new ArrayList<>();
  private boolean hasLetters;

  Loader(SourceReader reader) {
    importer = reader.importer();
    from = reader.from();
    joined = reader.joined();
  }

  /** A term that is part of this program, written without the prelude. */
  public static Term builtIn(String name, String text) {
    return Objects.requireNonNull(
        builtIn(new SourceFile(name, null, text), new Definitions(false)));
  }

  static @Nullable Term builtIn(SourceFile file, Definitions definitions) {
    return new Loader(new SourceReader(NO_IMPORTS, Dialect.LAM))
        .load(file.whole(), definitions, true);
  }

  List<Remark> remarks() {
    return remarks;
  }

  SourceReader.Loaded loaded(@Nullable Term term, Definitions definitions, Span text) {
    return new SourceReader.Loaded(
        term, definitions, text, Trailer.NONE, remarks, uses, hasLetters);
  }

  /**
   * Adds the text's definitions to {@code definitions}, and gives its term if it has one.
   *
   * @param forced whether the dialect is this text's, and not just that of the source it serves
   */
  @Nullable Term load(Span text, Definitions definitions, boolean forced) {
    chain.add(text.file());
    try {
      Attempt chosen = choose(text, definitions, forced, this::items);
      chosen.definitions.own().forEach(definitions::define);
      return chosen.term;
    } finally {
      chain.removeLast();
    }
  }

  Attempt choose(Span text, Definitions definitions, boolean forced, Consumer<Attempt> read) {
    // A file means the same wherever it is imported.
    Joined here = chain.size() > 1 || from != null ? Joined.NAME : joined;
    Attempt chosen = new Ambiguity(text, definitions, read, remarks, here).settle(from, forced);
    uses.addAll(chosen.uses);
    hasLetters |= chosen.spelling.hasLetters();
    return chosen;
  }

  private void items(Attempt attempt) {
    var lexer = new Lexer(attempt.text, attempt.spelling);
    Set<Integer> openLets = null;
    while (lexer.kind(0) != Kind.END) {
      if (lexer.kind(0) == Kind.LET && openLets == null) {
        openLets = letsWithoutIn(attempt);
      }
      if (lexer.peek(0).is("import") && lexer.kind(1) == Kind.STRING) {
        lexer.next();
        importFile(attempt.text.file(), lexer.next(), attempt.definitions);
        lexer.take(Kind.SEMICOLON);
      } else if (Heads.definition(lexer, 0) > 0
          || (openLets != null && openLets.contains(lexer.peek(0).start()))) {
        new Parser(lexer, attempt).definition();
      } else {
        new Parser(lexer, attempt).term();
      }
    }
  }

  /** Where the lets start that no {@code in} answers. At the top of a file they define. */
  private static Set<Integer> letsWithoutIn(Attempt attempt) {
    var lexer = new Lexer(attempt.text, attempt.spelling);
    var open = new ArrayDeque<Integer>();
    for (Token token = lexer.next(); token.kind() != Kind.END; token = lexer.next()) {
      if (token.kind() == Kind.LET) {
        open.push(token.start());
      } else if (token.kind() == Kind.IN) {
        open.poll();
      }
    }
    return new HashSet<>(open);
  }

  private void importFile(SourceFile origin, Token name, Definitions into) {
    Span span = origin.span(name.start(), name.end());
    String path = name.text().substring(1, name.text().length() - 1);
    SourceFile file;
    try {
      file = importer.open(origin, path);
    } catch (IOException e) {
      throw new Fault(
          Fault.Kind.USAGE,
          "cannot import " + path + ": " + Fault.reason(e),
          span,
          "the path is relative to the importing file");
    }
    String key = Objects.requireNonNullElse(file.path(), file.name());
    Definitions definitions = imported.get(key);
    if (definitions == null) {
      refuseCycle(file, key, span);
      definitions = into.fresh();
      load(file.whole(), definitions, false);
      imported.put(key, definitions);
    }
    definitions.own().forEach(into::define);
  }

  private void refuseCycle(SourceFile file, String key, Span span) {
    String cycle =
        chain.stream()
            .dropWhile(open -> !key.equals(open.path()))
            .map(open -> open.name() + " imports ")
            .collect(Collectors.joining());
    if (!cycle.isEmpty()) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "the imports form a cycle: " + cycle + file.name(),
          span,
          "move what these files share into another one");
    }
    if (chain.size() > MAX_IMPORT_DEPTH) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "imports nest deeper than the limit of " + MAX_IMPORT_DEPTH,
          span,
          "import the files side by side");
    }
  }
}
