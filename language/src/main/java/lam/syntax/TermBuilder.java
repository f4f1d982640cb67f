package lam.syntax;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves names and builds the term that the parser describes in postfix order.
 *
 * <p>Building waits for the end: only when a binding has been read is it known to be recursive, and
 * that decides whether its name is a binder, and so every index inside it.
 */
final class TermBuilder {
  private static final class Binder {
    final String name;
    final @Nullable Binder parent;
    final @Nullable Binder shadowed;
    boolean used;
    boolean real = true;
    int level;

    Binder(String name, @Nullable Binder parent, @Nullable Binder shadowed) {
      this.name = name;
      this.parent = parent;
      this.shadowed = shadowed;
    }
  }

  private final Definitions definitions;
  private final Consumer<Diagnostic> warnings;
  private final Map<String, Binder> visible = new HashMap<>();
  private final ArrayDeque<Binder> binders = new ArrayDeque<>();
  private final ArrayDeque<Runnable> steps = new ArrayDeque<>();
  private final ArrayDeque<Term> built = new ArrayDeque<>();
  private @Nullable Binder innermost;

  TermBuilder(Definitions definitions, Consumer<Diagnostic> warnings) {
    this.definitions = definitions;
    this.warnings = warnings;
  }

  /** Brings a name into scope, until {@link #abstraction} or {@link #binding} ends it. */
  void bind(String name) {
    innermost = new Binder(name, innermost, visible.get(name));
    visible.put(name, innermost);
    binders.add(innermost);
  }

  private Binder unbind() {
    Binder binder = Objects.requireNonNull(innermost);
    visible.compute(binder.name, (_, _) -> binder.shadowed);
    innermost = binder.parent;
    return binder;
  }

  void name(String name, Span span) {
    Binder binder = visible.get(name);
    Binder here = innermost;
    if (binder != null && here != null) {
      binder.used = true;
      steps.add(() -> built.push(new Term.Var(here.level - binder.level, span)));
      return;
    }
    Term defined = definitions.lookup(name, span);
    Term term = defined != null ? defined : new Term.Free(name, span, scope(here));
    steps.add(() -> built.push(term));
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

  /** Ends the right-hand side t of {@code a = t}, which becomes Y (λa.t) if a is free in it. */
  void binding(Span nameSpan, Span span) {
    Binder binder = Objects.requireNonNull(innermost);
    binder.real = binder.used;
    if (!binder.used) {
      unbind();
      return;
    }
    if (binder.shadowed != null || definitions.own().containsKey(binder.name)) {
      warnings.accept(
          new Diagnostic(
              "'%s' refers to itself here, not to the outer '%1$s'".formatted(binder.name),
              nameSpan,
              "other tools take the outer one; rename one of the two"));
    }
    abstraction(span);
    steps.add(() -> built.push(new Term.App(Encodings.y(span), built.pop(), span)));
  }

  /** Turns the last two terms, t and v, into (λa.v) t. */
  void let(Span nameSpan, Span span) {
    abstraction(nameSpan);
    steps.add(() -> built.push(new Term.App(built.pop(), built.pop(), span)));
  }

  Term build() {
    for (Binder binder : binders) {
      binder.level = (binder.parent == null ? 0 : binder.parent.level) + (binder.real ? 1 : 0);
    }
    while (!steps.isEmpty()) {
      steps.remove().run();
    }
    return built.pop();
  }
}
