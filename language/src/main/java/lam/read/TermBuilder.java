package lam.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.term.Diagnostic;
import lam.term.Encodings;
import lam.term.Names;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Resolves names and builds the term that the parser describes in postfix order.
 *
 * <p>Building waits for the end: only when a binding has been read is it known to be recursive, and
 * that decides whether its name is a binder, and so every index inside it.
 */
final class TermBuilder {
  /** What a name stands for. */
  enum Meaning {
    VARIABLE,
    /** The name of a {@code let} binding, or of the definition being read. */
    BINDING,
    DEFINITION,
    FREE
  }

  private static final class Binder {
    final String name;
    final Meaning meaning;
    final int number;
    final @Nullable Binder parent;
    final @Nullable Binder shadowed;
    boolean used;
    boolean real = true;
    int level;

    Binder(
        String name,
        Meaning meaning,
        int number,
        @Nullable Binder parent,
        @Nullable Binder shadowed) {
      this.name = name;
      this.meaning = meaning;
      this.number = number;
      this.parent = parent;
      this.shadowed = shadowed;
    }
  }

  private final Definitions definitions;
  private final Consumer<Diagnostic> warnings;
  private final Consumer<Use> uses;
  private final Map<String, Binder> visible = new HashMap<>();
  private final ArrayDeque<Binder> binders = new ArrayDeque<>();
  private final List<Binder> nameless = new ArrayList<>();
  private final ArrayDeque<Runnable> steps = new ArrayDeque<>();
  private final ArrayDeque<Term> built = new ArrayDeque<>();
  private @Nullable Binder innermost;
  private @Nullable Map<String, Integer> assumed;
  private boolean abbreviating;
  private int oldestUsed;

  TermBuilder(Definitions definitions, Consumer<Diagnostic> warnings, Consumer<Use> uses) {
    this.uses = uses;
    this.definitions = definitions;
    this.warnings = warnings;
  }

  /** Makes each free name a variable beyond all binders. The set will have them, nearest first. */
  Set<String> assumeFreeNames() {
    assumed = new LinkedHashMap<>();
    return assumed.keySet();
  }

  /** Brings a name into scope, until {@link #abstraction} or {@link #binding} ends it. */
  void bind(String name, Meaning meaning) {
    innermost = new Binder(name, meaning, binders.size(), innermost, visible.get(name));
    visible.put(name, innermost);
    binders.add(innermost);
  }

  /** Opens a binder that only {@link #index} reaches. Its name is for printing. */
  void bindNameless() {
    String name = Names.ofLevel(nameless.size());
    innermost = new Binder(name, Meaning.VARIABLE, binders.size(), innermost, visible.get(name));
    binders.add(innermost);
    nameless.add(innermost);
  }

  /** What a free index of the term is called, once that has been read. */
  String outerName(int index) {
    return scope(innermost).binders().get().get(index);
  }

  int namelessDepth() {
    return nameless.size();
  }

  boolean isDefined(String name) {
    return definitions.has(name);
  }

  boolean isKnown(String name) {
    return visible.containsKey(name) || definitions.has(name);
  }

  /** Gives a test of whether what is read from now on uses none of the binders so far. */
  BooleanSupplier watchIndependence() {
    int mark = binders.size();
    oldestUsed = mark;
    return () -> oldestUsed >= mark;
  }

  private Binder unbind() {
    Binder binder = Objects.requireNonNull(innermost);
    if (!nameless.isEmpty() && nameless.getLast() == binder) {
      nameless.removeLast();
    }
    visible.compute(binder.name, (_, _) -> binder.shadowed);
    innermost = binder.parent;
    return binder;
  }

  Meaning name(String name, Span span) {
    Binder binder = visible.get(name);
    if (binder != null) {
      use(binder, span);
      return binder.meaning;
    }
    Binder here = innermost;
    Term defined = definitions.lookup(name, span);
    if (defined != null) {
      uses.accept(new Use(name, span, defined));
    }
    if (defined == null && assumed != null) {
      int beyond = Objects.requireNonNullElse(assumed.get(name), assumed.size());
      assumed.put(name, beyond);
      leaf(name, () -> new Term.Var((here == null ? 0 : here.level) + beyond, span));
    } else {
      Term term = defined != null ? defined : new Term.Free(name, span, scope(here));
      leaf(name, () -> term);
    }
    return defined != null ? Meaning.DEFINITION : Meaning.FREE;
  }

  /** The variable of the nameless binder that lies beyond {@code index} others. */
  void index(int index, Span span) {
    use(nameless.get(nameless.size() - 1 - index), span);
  }

  private void use(Binder binder, Span span) {
    Binder here = Objects.requireNonNull(innermost);
    binder.used = true;
    oldestUsed = Math.min(oldestUsed, binder.number);
    steps.add(() -> built.push(new Term.Var(here.level - binder.level, span)));
  }

  private void leaf(String name, Supplier<Term> term) {
    steps.add(() -> built.push(abbreviating ? new Term.Free(name, null, null) : term.get()));
  }

  private Scope scope(@Nullable Binder here) {
    return new Scope(
        () -> Stream.iterate(here, Objects::nonNull, b -> b.parent).map(b -> b.name).toList(),
        definitions);
  }

  /** Applies the last term but one to the last. */
  void application(Span span) {
    steps.add(
        () -> {
          Term argument = built.pop();
          built.push(new Term.App(built.pop(), argument, span));
        });
  }

  /** Abstracts the last term over the innermost name. */
  void abstraction(Span span) {
    String name = unbind().name;
    steps.add(() -> built.push(new Term.Lam(name, built.pop(), span)));
  }

  /**
   * Ends the right-hand side t of {@code a = t}, which becomes Y (λa.t) if a is free in it; by
   * value, Z (λa.t).
   */
  void binding(Span nameSpan, Span span) {
    Binder binder = Objects.requireNonNull(innermost);
    steps.add(() -> built.push(asBody(built.pop(), span)));
    binder.real = binder.used;
    if (!binder.used) {
      unbind();
      return;
    }
    if (binder.shadowed != null || definitions.written(binder.name) != null) {
      warnings.accept(
          new Diagnostic(
              "'%s' refers to itself here, not to the outer '%1$s'".formatted(binder.name),
              nameSpan,
              "other tools take the outer one; rename one of the two"));
    }
    abstraction(span);
    steps.add(() -> built.push(new Term.App(Encodings.y(span), built.pop(), span)));
  }

  /** Marks a definition's term for debuggers, unless it is only the name of another's. */
  private static Term asBody(Term term, Span definition) {
    Span at = term.span();
    if (at == null || at.file() != definition.file() || at.start() < definition.start()) {
      return term;
    }
    var body = new Span(at.file(), at.start(), at.end(), at.definition(), true);
    return switch (term) {
      case Term.Lam lam -> new Term.Lam(lam.name(), lam.body(), body);
      case Term.App app -> new Term.App(app.function(), app.argument(), body);
      case Term.Var variable -> new Term.Var(variable.index(), body);
      case Term.Free free -> free;
    };
  }

  /** Turns the last two terms, t and v, into (λa.v) t. */
  void let(Span nameSpan, Span span) {
    abstraction(nameSpan);
    steps.add(() -> built.push(new Term.App(built.pop(), built.pop(), span)));
  }

  /** The term with the names of definitions in their place, to show. It comes before building. */
  Term abbreviated() {
    assignLevels();
    abbreviating = true;
    steps.forEach(Runnable::run);
    abbreviating = false;
    return built.pop();
  }

  Term build() {
    assignLevels();
    while (!steps.isEmpty()) {
      steps.remove().run();
    }
    return built.pop();
  }

  private void assignLevels() {
    for (Binder binder : binders) {
      binder.level = (binder.parent == null ? 0 : binder.parent.level) + (binder.real ? 1 : 0);
    }
  }
}
