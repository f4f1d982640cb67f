package lam.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lam.read.syntax.Binder;
import lam.read.syntax.ParseTree;
import lam.read.syntax.Syntax;
import lam.request.Claim;
import lam.request.Declaration;
import lam.request.Glossary;
import lam.request.Program;
import lam.request.SourceIndex;
import lam.request.SourceIndex.Importable;
import lam.request.SourceIndex.Mention;
import lam.request.Suite;
import lam.request.TestCase;
import lam.term.DataType;
import lam.term.Diagnostic.Remark;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source as {@code lam test} does, and links each name in it to its symbol. The links come
 * from the parser and the resolver, so no rule of scope is repeated here.
 */
public final class Indexer {
  private final SourceFile file;
  private final Loader loader;
  private final TestReader read;
  private final Map<String, DataType> types;

  /** Each use of a definition is that definition's very term, so identity finds its symbol. */
  private final Map<Term, Declaration> byTerm = new IdentityHashMap<>();

  /** The meanings of names in definitions, by offset. A name there may be defined again later. */
  private final Map<Integer, Term> meanings = new HashMap<>();

  /** The source's own symbols and mentions, by the offsets of their names. */
  private final Map<Integer, Declaration> symbols = new TreeMap<>();

  private final Map<Integer, Mention> mentions = new TreeMap<>();
  private final Map<String, Span> imports = new LinkedHashMap<>();
  private @Nullable Program program;

  public Indexer(SourceReader reader, SourceFile file, boolean prelude) {
    this.file = file;
    loader = TestReader.loader(reader);
    Span text = file.whole();
    read = new TestReader(loader, text, new Definitions(prelude && !TestReader.isElsa(text)), null);
    types = read.definitions().types();
  }

  /** Every definition of the standard library. */
  public static List<Importable> library() {
    var all = new LinkedHashMap<String, Importable>();
    for (String path : Library.paths()) {
      Library.module(path)
          .forEach(
              (name, term) -> {
                Declaration symbol = Library.symbol(term);
                if (symbol != null) {
                  all.putIfAbsent(
                      name, new Importable(symbol, Library.importFor(name).orElseThrow()));
                }
              });
    }
    return List.copyOf(all.values());
  }

  /** The notes and warnings. They are complete once {@link #index} has been called. */
  public List<Remark> remarks() {
    return read.remarks();
  }

  public SourceIndex index() {
    for (Declaration symbol : loader.symbols()) {
      byTerm.put(symbol.term(), symbol);
      if (symbol.place().file() == file) {
        introduce(symbol);
      }
    }
    for (Use use : loader.uses()) {
      if (use.place().file() == file) {
        meanings.put(use.place().start(), use.term());
      }
    }
    ParseTree tree = read.tree();
    // A name that is asked for may be used before the line that asks for it.
    tree.asked().forEach(this::ask);
    tree.items().forEach(this::add);

    var errors = new LinkedHashSet<>(read.errors(true));
    var tests = new ArrayList<TestCase>();
    for (TestCase test : read.cases(null)) {
      if (test.claim() instanceof Claim.Broken broken) {
        errors.add(broken.cause());
      }
      // A reduction that is asked for states a task, and claims nothing.
      if (!(test.claim() instanceof Claim.Reduction && tree.asked().containsKey(test.name()))) {
        tests.add(test);
      }
    }
    var glossary = new Glossary(read.definitions().own(), read.definitions().all());
    var visible = new LinkedHashMap<String, Declaration>();
    glossary.visible().forEach((name, term) -> visible.compute(name, (_, _) -> symbolOf(term)));
    return new SourceIndex(
        new Suite(file.name(), tests, glossary),
        List.copyOf(errors),
        program,
        List.copyOf(symbols.values()),
        List.copyOf(mentions.values()),
        visible,
        imports,
        tree.faults().isEmpty());
  }

  /** Without a model answer, the line that asks for a name is what introduces it. */
  private void ask(String name, Span place) {
    Term term = read.definitions().written(name);
    if (term != null && !byTerm.containsKey(term)) {
      var symbol = new Declaration(name, Declaration.Kind.DEFINITION, place, place, term);
      byTerm.put(term, symbol);
      introduce(symbol);
    }
  }

  private void add(ParseTree.Item item) {
    switch (item) {
      case ParseTree.Import line -> imports.putIfAbsent(line.path(), line.place());
      case ParseTree.Declaration declaration ->
          declaration
              .constructors()
              .forEach(it -> it.fields().forEach(field -> mentionType(field.place())));
      case ParseTree.Asks asks -> asks.names().forEach(this::mention);
      case ParseTree.Test test -> add(test);
      case ParseTree.Main main -> {
        Term term = new Resolver(read.definitions(), loader.poll()).term(main.syntax(), List.of());
        program = Program.of(term, main.syntax().span());
      }
      case ParseTree.Definition _, ParseTree.Broken _ -> {}
    }
    for (Syntax syntax : item.all()) {
      syntax.walk(node -> visit(node, syntax.span()), _ -> {}, loader.poll());
    }
  }

  private void add(ParseTree.Test test) {
    Span place = test.place();
    test.families().forEach(this::mentionType);
    if (read.tree().asked().containsKey(test.name()) && test.claim() instanceof Claim.Reduction) {
      mention(new Syntax.Name(test.name(), true, place));
    } else if (!test.name().equals(TestCase.READING)) {
      int end = test.terms().isEmpty() ? place.end() : test.terms().getLast().place().end();
      introduce(
          new Declaration(
              test.name(), Declaration.Kind.TEST, place, file.span(place.start(), end), null));
    }
  }

  private void visit(Syntax node, Span whole) {
    switch (node) {
      case Syntax.Name name -> mention(name);
      case Syntax.Abstraction it -> bind(it.binder(), it.span());
      case Syntax.Let it -> bind(it.binding().self(), it.span());
      case Syntax.Branch it -> {
        it.fields().forEach(field -> bind(field, it.span()));
        if (meaning(it.constructor()) instanceof Term.Declared) {
          mention(it.constructor());
        }
      }
      case Syntax.Variable it -> {
        // The variables of a property are bound by its "for all", which is no part of a term.
        bind(it.binder(), whole);
        mention(it.span(), symbols.get(it.binder().start()));
      }
      default -> {}
    }
  }

  private void bind(Binder binder, Span scope) {
    if (!binder.is(Binder.Mark.NAMELESS) && !symbols.containsKey(binder.start())) {
      Span place = file.span(binder.start(), binder.end());
      introduce(new Declaration(binder.name(), Declaration.Kind.VARIABLE, place, scope, null));
    }
  }

  private void introduce(Declaration symbol) {
    symbols.put(symbol.place().start(), symbol);
    mention(symbol.place(), symbol);
  }

  private @Nullable Term meaning(Syntax.Name name) {
    Term term = meanings.get(name.span().start());
    return term != null ? term : read.definitions().named(name.text());
  }

  private void mention(Syntax.Name name) {
    Declaration symbol = symbolOf(meaning(name));
    Span place = name.span();
    if (symbol != null && symbol.kind() == Declaration.Kind.TYPE) {
      // The end of forceTree mentions the type Tree, and is renamed with it.
      place = file.span(place.start() + DataType.forceName("").length(), place.end());
    }
    mention(place, symbol);
  }

  /** Notes a declared type that is written here, perhaps inside the brackets of a list. */
  private void mentionType(Span place) {
    String written = file.text().substring(place.start(), place.end());
    String name = written.replaceAll("[\\[\\]\\s]", "");
    DataType type = types.get(name);
    if (type != null) {
      int start = place.start() + written.indexOf(name);
      mention(file.span(start, start + name.length()), symbolOf(type.force()));
    }
  }

  private void mention(Span place, @Nullable Declaration symbol) {
    mentions.put(place.start(), new Mention(place, symbol));
  }

  private @Nullable Declaration symbolOf(@Nullable Term term) {
    Declaration own = byTerm.get(term);
    return own != null || term == null ? own : Library.symbol(term);
  }
}
