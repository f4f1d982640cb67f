package lam.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lam.read.TermBuilder.Enclosing;
import lam.read.syntax.ParseTree;
import lam.read.syntax.Syntax;
import lam.request.Declaration;
import lam.term.Components;
import lam.term.DataType;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Remedy;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The last stage of reading: resolves the names of one text, and builds its terms. Callers add all
 * definitions in text order, and then call {@link #build}.
 */
final class Resolver {
  /** A name that the text defines or imports. */
  private static final class Entry {
    final String name;
    final int number;
    final ParseTree.@Nullable Definition source;

    /**
     * The entries of this text that the definition refers to, by the name that it uses for them.
     */
    Map<String, Entry> needs = Map.of();

    @Nullable Term term;

    /** Where the text declares the name, if it is a constructor or a force. */
    @Nullable Span declaredAt;

    Entry(String name, int number, ParseTree.@Nullable Definition source) {
      this.name = name;
      this.number = number;
      this.source = source;
    }

    /** Most definitions need few others, and a hash table for each would double their memory. */
    void need(String spelling, Entry other) {
      if (needs.isEmpty()) {
        needs = Map.of(spelling, other);
      } else if (needs.get(spelling) != other) {
        needs = needs instanceof LinkedHashMap ? needs : new LinkedHashMap<>(needs);
        needs.put(spelling, other);
      }
    }

    int[] neededNumbers() {
      int[] numbers = new int[needs.size()];
      int count = 0;
      for (Entry other : needs.values()) {
        numbers[count++] = other.number;
      }
      return numbers;
    }

    Syntax.Binding binding() {
      return Objects.requireNonNull(source).syntax();
    }

    Term term() {
      return Objects.requireNonNull(term);
    }
  }

  /** The text's definitions, in a scope over the earlier ones. {@link #build} fills it. */
  final Definitions definitions;

  final List<Use> uses = new ArrayList<>();

  /** The occurrences of names that are neither bound nor defined. */
  final List<Term.Free> unknown = new ArrayList<>();

  final List<Diagnostic> warnings = new ArrayList<>();
  final List<Fault> faults = new ArrayList<>();

  private final Runnable poll;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Entry> latest = new HashMap<>();

  /** Forward references: for each name that is not defined yet, the definitions that use it. */
  private final Map<String, List<Entry>> forwardUses = new HashMap<>();

  private final List<ParseTree.Declaration> declarations = new ArrayList<>();

  /** The entries of the names that the declarations define, in order. */
  private final List<Entry> declared = new ArrayList<>();

  Resolver(Definitions earlier, Runnable poll) {
    definitions = earlier.layer();
    this.poll = poll;
  }

  void add(ParseTree.Definition definition) {
    var entry = new Entry(definition.syntax().self().name(), entries.size(), definition);
    warnOfRedefinition(entry);
    resolveForwardUses(entry);
    for (Syntax.Name name : definition.names()) {
      Entry known = latest.get(name.text());
      if (known == null && definitions.spelled(name.text()) == null) {
        known = latest.get(Names.withOtherSubscript(name.text()));
      }
      if (known != null) {
        entry.need(name.text(), known);
      } else if (!name.isDefined()) {
        forwardUses.computeIfAbsent(name.text(), _ -> new ArrayList<>()).add(entry);
      }
    }
    enter(entry);
  }

  /**
   * Defines the names of a broken item as placeholders, so that using them causes no second error.
   */
  void add(ParseTree.Broken broken) {
    for (String name : broken.names()) {
      addImported(name, new Term.Free(name, null, broken.fault()));
      resolveForwardUses(entries.getLast());
    }
  }

  void add(ParseTree.Declaration declaration) {
    declarations.add(declaration);
    for (String name : declaration.defined()) {
      var entry = new Entry(name, entries.size(), null);
      entry.declaredAt = declaration.place();
      warnOfRedefinition(entry);
      resolveForwardUses(entry);
      enter(entry);
      declared.add(entry);
    }
  }

  void addImported(String name, Term term) {
    var entry = new Entry(name, entries.size(), null);
    entry.term = term;
    enter(entry);
  }

  private void enter(Entry entry) {
    entries.add(entry);
    latest.put(entry.name, entry);
  }

  /** Resolves the forward references to a new definition. */
  private void resolveForwardUses(Entry entry) {
    if (forwardUses.isEmpty()) {
      return;
    }
    for (String name : List.of(entry.name, Names.withOtherSubscript(entry.name))) {
      for (Entry user : forwardUses.getOrDefault(name, List.of())) {
        user.need(name, entry);
      }
      forwardUses.remove(name);
    }
  }

  private void warnOfRedefinition(Entry entry) {
    Entry before = latest.get(entry.name);
    // Two declarations of one name are an error, and need no warning too.
    if (before != null
        && (before.source != null || (before.declaredAt != null && entry.source != null))) {
      warnings.add(
          new Diagnostic(
              "'" + entry.name + "' is defined twice, and from here on means this",
              placeOfName(entry),
              "it is also defined at " + placeOfName(before) + "; rename one of the two"));
    } else if (Names.isNumber(entry.name) && definitions.isPredefined(entry.name)) {
      warnings.add(
          new Diagnostic(
                  "the numeral " + entry.name + " is redefined, and from here on means this",
                  placeOfName(entry),
                  "give it another name")
              .offering(Remedy.NO_PRELUDE));
    }
  }

  private static Span placeOfName(Entry entry) {
    if (entry.declaredAt != null) {
      return entry.declaredAt;
    }
    Syntax.Binding binding = entry.binding();
    return binding.span().file().span(binding.self().start(), binding.self().end());
  }

  /** Builds the definitions in dependency order. Each cycle becomes one {@link Mutual} group. */
  void build() {
    if (!declarations.isEmpty()) {
      buildDeclarations();
    }
    for (int[] group :
        Components.of(entries.stream().map(Entry::neededNumbers).toArray(int[][]::new))) {
      Entry first = entries.get(group[0]);
      if (group.length > 1) {
        buildTogether(Arrays.stream(group).sorted().mapToObj(entries::get).toList());
      } else if (first.source != null) {
        TermBuilder.Meanings meanings = (name, here) -> meaning(name, here, first);
        // Views recognise definitions by identity, so an alias such as nil = false needs its own
        // root.
        first.term =
            Terms.renew(
                TermBuilder.build(
                    first.binding(), List.of(), meanings, it -> match(it, first), poll));
      }
    }
    entries.forEach(entry -> definitions.define(entry.name, entry.term()));
  }

  /** What the text itself defines and declares. Call it after {@link #build}. */
  List<Declaration> symbols() {
    var symbols = new ArrayList<Declaration>();
    for (Entry entry : entries) {
      if (entry.source != null) {
        Span extent = entry.binding().span();
        symbols.add(
            new Declaration(
                entry.name, Declaration.Kind.DEFINITION, placeOfName(entry), extent, entry.term));
      }
    }
    Iterator<Entry> next = declared.iterator();
    for (ParseTree.Declaration type : declarations) {
      Span name = type.place();
      for (ParseTree.Alternative it : type.constructors()) {
        int start = it.place().start();
        Span place =
            name.file().span(start, Names.end(name.file().text(), start, it.place().end()));
        symbols.add(
            new Declaration(
                it.name(), Declaration.Kind.CONSTRUCTOR, place, it.place(), next.next().term));
      }
      Span extent = name.file().span(name.start(), type.constructors().getLast().place().end());
      symbols.add(
          new Declaration(type.name(), Declaration.Kind.TYPE, name, extent, next.next().term));
    }
    return symbols;
  }

  private void buildDeclarations() {
    Map<String, DataType> types = definitions.types();
    types.putAll(
        DataType.among(entries.stream().map(it -> it.term).filter(Objects::nonNull).toList()));
    Predicate<String> isBroken = type -> peek(DataType.forceName(type), null) instanceof Term.Free;
    Iterator<Entry> next = declared.iterator();
    for (List<Term> terms : new Declarations(types, isBroken, faults).build(declarations)) {
      terms.forEach(term -> next.next().term = term);
    }
  }

  private void buildTogether(List<Entry> group) {
    if (group.size() > Mutual.MAX_GROUP) {
      faults.add(
          new Fault(
              Fault.Kind.SYNTAX,
              "more than the limit of " + Mutual.MAX_GROUP + " definitions use each other",
              placeOfName(group.getFirst()),
              "pass some of them as arguments"));
      group.forEach(entry -> entry.term = new Term.Free(entry.name, null, faults.getLast()));
      return;
    }
    List<String> names = group.stream().map(entry -> entry.name).toList();
    var members = new ArrayList<Term>();
    var inside = new ArrayList<Map.Entry<Syntax.Name, Entry>>();
    for (Entry entry : group) {
      poll.run();
      TermBuilder.Meanings meanings =
          (name, here) -> {
            Entry meant = name.text().equals(entry.name) ? entry : entry.needs.get(name.text());
            int which = meant == null ? -1 : group.indexOf(meant);
            if (which < 0) {
              return meaning(name, here, entry);
            }
            inside.add(Map.entry(name, group.get(which)));
            return Mutual.use(which, group.size(), here.depth(), name.span());
          };
      Term body =
          TermBuilder.inGroup(
              entry.binding(), group.size(), meanings, it -> match(it, entry), poll);
      members.add(Mutual.member(names, body, entry.binding().span()));
    }
    for (int i = 0; i < group.size(); i++) {
      group.get(i).term = Mutual.call(i, members, group.get(i).binding().span());
    }
    inside.forEach(use -> used(use.getKey(), use.getValue().term()));
  }

  /** Builds a term that sees all the definitions. */
  Term term(Syntax syntax, List<String> outer) {
    return TermBuilder.build(
        syntax, outer, (name, here) -> meaning(name, here, null), it -> match(it, null), poll);
  }

  /**
   * Builds a term in which each defined name stays a free name, whose origin is {@code origins} of
   * it.
   */
  Term folded(Syntax syntax, List<String> outer, Function<String, @Nullable Term> origins) {
    return TermBuilder.build(
        syntax,
        outer,
        (name, _) -> new Term.Free(name.text(), name.span(), origins.apply(name.text())),
        it -> new Match(it, context(null)),
        poll);
  }

  private Match match(Syntax.Case syntax, @Nullable Entry inside) {
    var match = new Match(syntax, context(inside));
    Optional.ofNullable(match.fault()).ifPresent(faults::add);
    for (Syntax.Branch branch : syntax.branches()) {
      if (peek(branch.constructor().text(), inside) instanceof Term.Declared constructor) {
        used(branch.constructor(), constructor);
      }
    }
    return match;
  }

  private Match.Context context(@Nullable Entry inside) {
    return new Match.Context() {
      @Override
      public @Nullable Term peek(String name) {
        return Resolver.this.peek(name, inside);
      }

      @Override
      public List<String> constructors() {
        return Stream.concat(latest.keySet().stream().sorted(), definitions.visibleNames().stream())
            .filter(it -> peek(it) instanceof Term.Declared)
            .toList();
      }

      @Override
      public void warn(Diagnostic warning) {
        warnings.add(warning);
      }
    };
  }

  /** The term of a name as a definition sees it, without counting that as a use. */
  private @Nullable Term peek(String name, @Nullable Entry inside) {
    Entry entry = inside == null ? null : inside.needs.get(name);
    if (entry != null) {
      return entry.term;
    }
    Term earlier = definitions.named(name);
    entry = latest.get(name);
    return earlier != null || entry == null ? earlier : entry.term;
  }

  /** Builds a judgment's term, in which each unknown name becomes a new variable of the context. */
  SourceReader.Subject subject(Syntax syntax, List<String> context) {
    Map<String, Integer> assumed = new LinkedHashMap<>();
    TermBuilder.Meanings meanings =
        (name, here) -> {
          if (name.isDefined()) {
            return meaning(name, here, null);
          }
          assumed.putIfAbsent(name.text(), assumed.size());
          return new Term.Var(here.depth() + assumed.getOrDefault(name.text(), 0), name.span());
        };
    Term term = TermBuilder.build(syntax, context, meanings, it -> match(it, null), poll);
    var names = new ArrayList<>(context);
    names.addAll(assumed.keySet());
    return new SourceReader.Subject(term, names, List.of());
  }

  private Term meaning(Syntax.Name name, Enclosing here, @Nullable Entry inside) {
    Entry own = inside == null ? null : inside.needs.get(name.text());
    Term defined = own != null ? own.term() : definitions.lookup(name.text(), name.span(), poll);
    if (defined != null) {
      return used(name, defined);
    }
    var free = new Term.Free(name.text(), name.span(), new Scope(here::names, definitions));
    unknown.add(free);
    return free;
  }

  private Term used(Syntax.Name name, Term term) {
    uses.add(new Use(name.text(), name.span(), term));
    return term;
  }
}
