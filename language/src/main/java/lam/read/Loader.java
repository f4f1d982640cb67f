package lam.read;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import lam.read.SourceReader.Loaded;
import lam.read.spelling.Ambiguity;
import lam.read.spelling.Joined;
import lam.read.syntax.ElsaParser;
import lam.read.syntax.FileParser;
import lam.read.syntax.Letters;
import lam.read.syntax.ParseTree;
import lam.read.syntax.Surroundings;
import lam.read.syntax.Syntax;
import lam.request.Declaration;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Printer;
import lam.term.Remedy;
import lam.term.SourceFile;
import lam.term.SourceFile.Importer;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Reads one text and its imports: parses it, chooses its spelling, and resolves its names. */
public final class Loader {
  /**
   * The limit on nested imports. Imports recurse on the host stack, so their depth must be bounded.
   */
  public static final int MAX_IMPORT_DEPTH = 200;

  public static final Importer NO_IMPORTS =
      (_, path) -> {
        throw new AccessDeniedException(path);
      };

  /** Prints how a text was read, with so few constructors that the note fits on a line or two. */
  private static final Printer SHOWN = Printer.UNICODE.eliding(60);

  /** The result of an import. {@code isWhole} is false if its file could not be opened. */
  private record Imported(Map<String, Term> definitions, List<Fault> faults, boolean isWhole) {}

  /** An import that brought nothing, and the names whose absence it would explain. */
  private record FailedImport(Fault fault, Predicate<String> mayDefine) {}

  private final SourceReader reader;
  private final List<ParseTree.Definition> allDefinitions = new ArrayList<>();
  private final List<FailedImport> failedImports = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();
  private final List<Use> uses = new ArrayList<>();
  private final List<Resolver> resolvers = new ArrayList<>();
  private final List<Term.Free> unknown = new ArrayList<>();
  private final Map<String, Imported> byFile = new HashMap<>();

  /**
   * Imports by their line. A text may be parsed several times, but a pipe can be read only once.
   */
  private final Map<ParseTree.Import, Imported> byLine = new HashMap<>();

  /** The files that are being read, with each one importing the next. */
  private final List<SourceFile> chain = new ArrayList<>();

  private boolean hasLetters;
  private boolean missesFile;
  private boolean mayImport = true;
  private @Nullable Term program;

  Loader(SourceReader reader) {
    this.reader = reader;
  }

  /** A term that is part of this program, written without the prelude. */
  public static Term builtIn(String name, String text) {
    return builtIn(new SourceFile(name, null, text), new Definitions(false)).requireTerm();
  }

  static Loaded builtIn(SourceFile file, Definitions earlier) {
    return ofBuiltIn().file(file.whole(), earlier, false).requireRead(true);
  }

  static Loader ofBuiltIn() {
    return new Loader(new SourceReader(NO_IMPORTS, Dialect.LAM));
  }

  /**
   * Reads a text. Its definitions form a nested scope over the earlier ones.
   *
   * @param forced whether the reader's dialect is binding, as it is for the source but not its
   *     inputs
   */
  Loaded file(Span text, Definitions earlier, boolean forced) {
    return resolve(tree(text, earlier, forced), text, earlier, List.of(), null);
  }

  ParseTree tree(Span text, Definitions earlier, boolean forced) {
    chain.add(text.file());
    ParseTree tree = choose(text, earlier, List.of(), forced, FileParser::file);
    chain.removeLast();
    return tree;
  }

  ParseTree elsa(Span text, Definitions earlier) {
    return new ElsaParser(text, surroundings(earlier)).file();
  }

  /** Makes every import an error, even of the library, as a submission requires. */
  Loader withoutImports() {
    mayImport = false;
    return this;
  }

  /**
   * Declares that the text is an argument of this program, whose use of lists then counts as its
   * own.
   */
  Loader beside(@Nullable Term function) {
    program = function;
    return this;
  }

  Runnable poll() {
    return reader.poll();
  }

  /** The definitions of all the texts that have been resolved, those of imports included. */
  List<ParseTree.Definition> allDefinitions() {
    return allDefinitions;
  }

  /** What those texts define and declare. */
  List<Declaration> symbols() {
    return resolvers.stream().flatMap(it -> it.symbols().stream()).toList();
  }

  /** Where those texts use definitions, outside their tests. */
  List<Use> uses() {
    return uses;
  }

  /** The fault of an import that failed, if it could have been meant to define this name. */
  @Nullable Fault failedImportOf(String name) {
    return failedImports.stream()
        .filter(it -> it.mayDefine.test(name))
        .map(FailedImport::fault)
        .findFirst()
        .orElse(null);
  }

  boolean isFailedImport(Fault fault) {
    return failedImports.stream().anyMatch(it -> it.fault == fault);
  }

  /** Reads a term whose free index i is called {@code outer.get(i)}. */
  Loaded term(Span text, List<String> outer, Definitions earlier) {
    ParseTree tree = choose(text, earlier, outer, false, parser -> parser.term(outer, false));
    return resolve(tree, text, earlier, outer, null);
  }

  SourceReader.Subject subject(Span text, List<String> context, Definitions earlier) {
    ParseTree tree = choose(text, earlier, context, false, parser -> parser.term(context, true));
    Syntax syntax = tree.items().getFirst().syntax();
    if (syntax == null) {
      throw tree.faults().getFirst();
    }
    SourceReader.Subject subject = new Resolver(earlier, reader.poll()).subject(syntax, context);
    Scope.requireClosed(subject.term());
    return new SourceReader.Subject(subject.term(), subject.names(), remarks);
  }

  private ParseTree choose(
      Span text,
      Definitions earlier,
      List<String> outer,
      boolean forced,
      Function<FileParser, ParseTree> parse) {
    Surroundings surroundings = surroundings(earlier);
    // An imported file must mean the same everywhere, so its importer's spelling does not affect
    // it.
    Joined joined = chain.size() > 1 || reader.from() != null ? Joined.NAME : reader.joined();
    Ambiguity.Choice choice =
        new Ambiguity(
                text,
                spelling -> parse.apply(new FileParser(text, spelling, surroundings)),
                tree -> shown(tree, outer, earlier),
                reader.poll())
            .settle(reader.from(), forced, joined);
    remarks.addAll(choice.remarks());
    ParseTree tree = choice.tree();
    hasLetters |= tree.spelling().hasLetters();
    return tree.hasSquareGroups() && usesLists(tree, earlier)
        ? parse.apply(new FileParser(text, tree.spelling(), surroundings).refusingSquareGroups())
        : tree;
  }

  /** Whether the text has a list or a string, or uses a definition from outside that has lists. */
  private boolean usesLists(ParseTree tree, Definitions earlier) {
    var used = new HashSet<String>();
    var own = new HashSet<String>();
    var literals = new ArrayList<Syntax>();
    Definitions outside = earlier.layer();
    for (ParseTree.Item item : tree.items()) {
      if (item instanceof ParseTree.Import line) {
        imported(line, earlier).definitions.forEach(outside::define);
      } else if (item instanceof ParseTree.Definition definition) {
        own.add(definition.syntax().self().name());
      }
      Consumer<Syntax> note =
          node -> {
            if (node instanceof Syntax.Bytes) {
              literals.add(node);
            } else if (node instanceof Syntax.Name name && !Names.isNumber(name.text())) {
              used.add(name.text());
            } else if (node instanceof Syntax.Branch branch) {
              used.add(branch.constructor().text());
            }
          };
      item.all().forEach(syntax -> syntax.walk(note, _ -> {}, reader.poll()));
    }
    used.removeAll(own);
    var terms = new ArrayList<Term>();
    used.forEach(name -> Optional.ofNullable(outside.named(name)).ifPresent(terms::add));
    if (program != null && chain.size() == 1) {
      terms.add(program);
    }
    return !literals.isEmpty() || ListCode.occursIn(terms);
  }

  private Surroundings surroundings(Definitions earlier) {
    return new Surroundings() {
      @Override
      public boolean isUserDefined(String name) {
        return earlier.written(name) != null;
      }

      @Override
      public boolean isPredefined(String name) {
        return earlier.isPredefined(name);
      }

      @Override
      public boolean isConstructor(String name) {
        return earlier.written(name) instanceof Term.Declared;
      }

      @Override
      public Set<String> namesOf(ParseTree.Import line) {
        return imported(line, earlier).definitions.keySet();
      }

      @Override
      public void poll() {
        reader.poll().run();
      }
    };
  }

  /**
   * Prints the item that the spelling has changed: the source's term, or else the first definition.
   */
  private String shown(ParseTree tree, List<String> outer, Definitions earlier) {
    List<ParseTree.Item> respelled =
        tree.items().stream().filter(ParseTree.Item::isRespelled).toList();
    if (respelled.isEmpty()) {
      respelled = tree.items().stream().filter(it -> it.syntax() != null).toList();
    }
    if (respelled.isEmpty()) {
      return "";
    }
    ParseTree.Item item =
        respelled.getLast() instanceof ParseTree.Main main ? main : respelled.getFirst();
    Syntax syntax = Objects.requireNonNull(item.syntax());
    Term term = new Resolver(earlier, reader.poll()).folded(syntax, outer, _ -> null);
    return (syntax instanceof Syntax.Binding it ? it.self().name() + " = " : "")
        + SHOWN.print(term, outer::get);
  }

  /**
   * Resolves the names of a tree, and builds its terms. A name that a sheet asks for means its
   * entry in {@code answers}. If that map is null, it means the sheet's model answer, and never an
   * import's or the prelude's definition.
   */
  Loaded resolve(
      ParseTree tree,
      Span text,
      Definitions earlier,
      List<String> outer,
      @Nullable Map<String, Term> answers) {
    var resolver = new Resolver(earlier, reader.poll());
    Map<String, Span> asked = tree.asked();
    var open = new LinkedHashMap<>(asked);
    for (ParseTree.Item item : tree.items()) {
      if (answers == null && item instanceof ParseTree.Definition model) {
        open.remove(model.syntax().self().name());
      }
    }
    open.forEach(
        (name, place) -> {
          var missing = new Fault(Fault.Kind.SYNTAX, List.of(unanswered(name, place)));
          Term answer = answers == null ? null : answers.get(name);
          resolver.addImported(name, answer != null ? answer : new Term.Free(name, null, missing));
        });
    var faults = new LinkedHashSet<Fault>();
    List<Fault> own = tree.faults();
    @Nullable Syntax main = null;
    for (ParseTree.Item item : tree.items()) {
      switch (item) {
        case ParseTree.Import line -> {
          Imported file = imported(line, earlier);
          file.definitions.entrySet().stream()
              .filter(it -> !asked.containsKey(it.getKey()))
              .forEach(it -> resolver.addImported(it.getKey(), it.getValue()));
          faults.addAll(file.faults);
          missesFile |= !file.isWhole;
        }
        case ParseTree.Definition definition -> {
          allDefinitions.add(definition);
          if (answers == null || !asked.containsKey(definition.syntax().self().name())) {
            resolver.add(definition);
          }
        }
        case ParseTree.Declaration declaration -> resolver.add(declaration);
        case ParseTree.Test _, ParseTree.Asks _ -> {}
        case ParseTree.Main it -> main = it.syntax();
        case ParseTree.Broken broken -> {
          resolver.add(broken);
          own.stream().filter(broken.fault()::equals).forEach(faults::add);
        }
      }
    }
    resolver.build();
    Term term = main == null ? null : resolver.term(main, outer);
    // A missing file may have declared the types and constructors that seem to be unknown.
    faults.addAll(missesFile ? List.of() : resolver.faults);
    resolver.warnings.forEach(it -> remarks.add(new Remark(Remark.Kind.WARNING, it)));
    uses.addAll(resolver.uses);
    resolvers.add(resolver);
    unknown.addAll(resolver.unknown);
    // Unknown names are not reported if they could be defined in a missing file or in unparsed
    // text.
    boolean isWhole = !missesFile && own.size() < Fault.MAX_ERRORS;
    var findings = new Findings(List.copyOf(faults), isWhole ? unknown : List.of(), remarks, uses);
    return new Loaded(term, resolver.definitions, text, Trailer.NONE, findings, hasLetters);
  }

  static Diagnostic unanswered(String name, @Nullable Span place) {
    return new Diagnostic("'" + name + "' is asked for, and no submission gives it", place, null)
        .offering(Remedy.SUBMISSIONS);
  }

  private Imported imported(ParseTree.Import line, Definitions into) {
    Imported known = byLine.get(line);
    if (known == null) {
      try {
        known = open(line, into);
      } catch (Fault fault) {
        if (fault.kind() == Fault.Kind.LIMIT) {
          throw fault;
        }
        known = new Imported(Map.of(), List.of(fault), false);
        if (fault.kind() == Fault.Kind.USAGE) {
          failedImports.add(new FailedImport(fault, mayDefine(line)));
        }
      }
      byLine.put(line, known);
    }
    return known;
  }

  /**
   * A missing file may define any name. A submission's import is known to bring nothing, so it only
   * explains the names of its module, or for a file the names that do not look like variables.
   */
  private Predicate<String> mayDefine(ParseTree.Import line) {
    if (mayImport) {
      return _ -> true;
    }
    Map<String, Term> module = Library.module(line.path());
    return module.isEmpty() ? name -> Letters.count(name) > 1 : module::containsKey;
  }

  private Imported open(ParseTree.Import line, Definitions into) {
    if (!mayImport) {
      throw new Fault(
          Fault.Kind.USAGE,
          "a submission cannot import " + line.path(),
          line.place(),
          "define what it needs in the file itself");
    }
    SourceFile file;
    try {
      file = reader.importer().open(line.place().file(), line.path());
    } catch (IOException e) {
      Map<String, Term> module = Library.module(line.path());
      if (!module.isEmpty()) {
        return new Imported(module, List.of(), true);
      }
      throw new Fault(
          Fault.Kind.USAGE,
          "cannot import " + line.path() + ": " + Fault.reason(e),
          line.place(),
          line.path().startsWith("std")
              ? "the library has " + String.join(", ", Library.paths())
              : "the path is relative to the importing file");
    }
    String key = Objects.requireNonNullElse(file.path(), file.name());
    Imported known = byFile.get(key);
    if (known == null) {
      refuseCycle(file, key, line.place());
      Loaded loaded = file(file.whole(), into.fresh(), false);
      known = new Imported(loaded.definitions().own(), loaded.findings().faults(), true);
      byFile.put(key, known);
    }
    return known;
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
