package lam.syntax;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lam.syntax.Lexer.Kind;
import lam.syntax.Lexer.Token;
import org.jspecify.annotations.Nullable;

/** Reads a whole source text: its imports, its definitions and its term. */
public final class Loader {
  /** How long a chain of imports may be. */
  public static final int MAX_IMPORT_DEPTH = 200;

  /** Opens imported files, under whatever access rules the host has. */
  public interface Importer {
    /** Opens {@code path}, which is relative to the folder of {@code from}. */
    SourceFile open(SourceFile from, String path) throws IOException;
  }

  public static final Importer NO_IMPORTS =
      (_, path) -> {
        throw new AccessDeniedException(path);
      };

  private final Importer importer;
  private final Consumer<Diagnostic> warnings;
  private final Map<String, Definitions> imported = new HashMap<>();
  private final List<SourceFile> chain = new ArrayList<>();

  public Loader(Importer importer, Consumer<Diagnostic> warnings) {
    this.importer = importer;
    this.warnings = warnings;
  }

  /** A loader for text that has had its warnings. */
  public Loader quiet() {
    return new Loader(importer, _ -> {});
  }

  /** A term that is part of this program, written without the prelude. */
  public static Term builtIn(String name, String text) {
    Span span = new SourceFile(name, null, text).whole();
    return Objects.requireNonNull(
        new Loader(NO_IMPORTS, _ -> {}).load(span, new Definitions(false)));
  }

  /** Adds the text's definitions to {@code definitions}, and gives its term if it has one. */
  public @Nullable Term load(Span text, Definitions definitions) {
    SourceFile file = text.file();
    var lexer = new Lexer(text);
    chain.add(file);
    try {
      while (lexer.peek(0).kind() != Kind.END) {
        Token first = lexer.peek(0);
        var parser = new Parser(file, lexer, new TermBuilder(definitions, warnings));
        if (first.text().equals("import") && lexer.peek(1).kind() == Kind.STRING) {
          lexer.next();
          importFile(file, lexer.next(), definitions);
          if (lexer.peek(0).kind() == Kind.SEMICOLON) {
            lexer.next();
          }
        } else if (first.kind() == Kind.NAME && lexer.peek(1).kind() == Kind.EQUALS) {
          definitions.define(first.text(), parser.definition());
        } else {
          return parser.term();
        }
      }
      return null;
    } finally {
      chain.removeLast();
    }
  }

  /** Reads a term whose free index i is called {@code outer.get(i)}. */
  public Term openTerm(Span text, List<String> outer, Definitions definitions) {
    var builder = new TermBuilder(definitions, warnings);
    outer.reversed().forEach(builder::bind);
    return new Parser(text.file(), new Lexer(text), builder).term();
  }

  private void importFile(SourceFile from, Token name, Definitions into) {
    Span span = from.span(name.start(), name.end());
    String path = name.text().substring(1, name.text().length() - 1);
    SourceFile file;
    try {
      file = importer.open(from, path);
    } catch (IOException e) {
      throw new Fault(
          Fault.Kind.USAGE,
          "cannot import " + path + ": " + reason(e),
          span,
          "the path is relative to the importing file");
    }
    String key = Objects.requireNonNullElse(file.path(), file.name());
    Definitions definitions = imported.get(key);
    if (definitions == null) {
      refuseCycle(file, key, span);
      definitions = into.fresh();
      load(file.whole(), definitions);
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

  /** Why a file could not be read or written, in the words of a shell. */
  public static String reason(IOException e) {
    String reason =
        switch (e) {
          case NoSuchFileException _ -> "no such file or folder";
          case AccessDeniedException _ -> "permission denied";
          case FileSystemException f -> f.getReason();
          default -> e.getMessage();
        };
    return reason == null ? "input or output failed" : reason.toLowerCase(Locale.ROOT);
  }
}
