package lam.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import lam.read.syntax.Binder;
import lam.read.syntax.Syntax;
import lam.term.Encodings;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Translates syntax to a de Bruijn term, and desugars lets, lists, strings, cases and recursion.
 */
final class TermBuilder {
  /**
   * A linked list of the enclosing binders, innermost first.
   *
   * @param name the binder's name, or empty for one that desugaring has added
   * @param depth how many λs of the term enclose this point; a binding adds one only if it is
   *     recursive
   */
  record Enclosing(String name, int depth, @Nullable Enclosing outer) {
    static final Enclosing NOTHING = new Enclosing("", 0, null);

    /** The names of the enclosing binders, innermost first. */
    List<String> names() {
      var names = new ArrayList<String>();
      for (Enclosing at = this; at.outer != null; at = at.outer) {
        names.add(at.name);
      }
      names.removeIf(String::isEmpty);
      return names;
    }
  }

  /** What the names that no binder binds stand for. */
  interface Meanings {
    Term of(Syntax.Name name, Enclosing here);
  }

  private final Meanings meanings;
  private final Function<Syntax.Case, Match> matcher;
  private final ArrayDeque<Match> matches = new ArrayDeque<>();
  private final List<Enclosing> binders = new ArrayList<>();
  private final ArrayDeque<Term> built = new ArrayDeque<>();
  private Enclosing here = Enclosing.NOTHING;

  private TermBuilder(Meanings meanings, Function<Syntax.Case, Match> matcher) {
    this.meanings = meanings;
    this.matcher = matcher;
  }

  /** Builds a term whose free index i is called {@code outer.get(i)}. */
  static Term build(
      Syntax syntax,
      List<String> outer,
      Meanings meanings,
      Function<Syntax.Case, Match> matcher,
      Runnable poll) {
    var builder = new TermBuilder(meanings, matcher);
    for (int i = outer.size() - 1; i >= 0; i--) {
      builder.bind(outer.get(i), 1);
    }
    syntax.walk(builder::enter, node -> builder.built.push(builder.leave(node)), poll);
    return builder.built.pop();
  }

  /**
   * Builds the body of a mutually recursive definition, under the {@code size} binders of its
   * group. Its own name is resolved through {@code meanings}, like those of the other members.
   */
  static Term inGroup(
      Syntax.Binding binding,
      int size,
      Meanings meanings,
      Function<Syntax.Case, Match> matcher,
      Runnable poll) {
    var builder = new TermBuilder(meanings, matcher);
    builder.bind(binding.self().name(), size);
    binding
        .value()
        .walk(
            builder::enter,
            node ->
                builder.built.push(
                    builder.leave(
                        node instanceof Syntax.Variable it && it.binder().level() == 0
                            ? new Syntax.Name(it.binder().name(), true, it.span())
                            : node)),
            poll);
    return asBody(builder.built.pop(), binding.span());
  }

  private void bind(String name, int lambdas) {
    here = new Enclosing(name, here.depth + lambdas, here);
    binders.add(here);
  }

  private String unbind() {
    here = Objects.requireNonNull(here.outer);
    return binders.removeLast().name;
  }

  private void enter(Syntax node) {
    if (node instanceof Syntax.Abstraction abstraction) {
      bind(abstraction.binder().name(), 1);
    } else if (node instanceof Syntax.Binding binding) {
      bind(binding.self().name(), binding.isRecursive() ? 1 : 0);
    } else if (node instanceof Syntax.Cons) {
      addBinders(1);
    } else if (node instanceof Syntax.Case cases) {
      matches.push(matcher.apply(cases));
      addBinders(matches.element().sharesDefault() ? 1 : 0);
    } else if (node instanceof Syntax.Branch branch) {
      branch.fields().forEach(field -> bind(field.name(), 1));
      // A shared default branch lies outside the binder that names it.
      boolean isOutside = branch.isDefault() && matches.element().sharesDefault();
      addBinders(matches.element().addedBinders(branch) - (isOutside ? 1 : 0));
    }
  }

  /** Enters binders that the user cannot name. */
  private void addBinders(int count) {
    here = new Enclosing("", here.depth + count, here);
  }

  private void dropAddedBinders() {
    here = Objects.requireNonNull(here.outer);
  }

  private Term branch(Syntax.Branch branch) {
    Span span = branch.span();
    Term function = built.pop();
    dropAddedBinders();
    for (int i = matches.element().addedBinders(branch); i > 0; i--) {
      function = new Term.Lam("_", function, span);
    }
    for (Binder field : branch.fields().reversed()) {
      function =
          new Term.Lam(
              unbind(),
              function,
              new Span(span.file(), field.start(), span.end(), span.definition()));
    }
    return function;
  }

  private Term leave(Syntax node) {
    Span span = node.span();
    return switch (node) {
      case Syntax.Variable it ->
          new Term.Var(here.depth - binders.get(it.binder().level()).depth, span);
      case Syntax.Application _ -> {
        Term argument = built.pop();
        yield new Term.App(built.pop(), argument, span);
      }
      case Syntax.Abstraction _ -> new Term.Lam(unbind(), built.pop(), span);
      case Syntax.Name name -> meanings.of(name, here);
      case Syntax.Bytes bytes -> {
        var list = (Term.Lam) Encodings.string(bytes.text().getBytes(UTF_8));
        yield new Term.Lam(list.name(), list.body(), span);
      }
      case Syntax.Branch branch -> branch(branch);
      case Syntax.Case cases -> {
        dropAddedBinders();
        var functions = new ArrayList<Term>();
        cases.branches().forEach(_ -> functions.add(built.pop()));
        yield matches.pop().term(built.pop(), functions.reversed());
      }
      case Syntax.Cons _ -> {
        dropAddedBinders();
        Term tail = built.pop();
        var head = new Term.App(new Term.Var(0, span), built.pop(), span);
        yield new Term.Lam("z", new Term.App(head, tail, span), span);
      }
      case Syntax.Let _ -> new Term.App(built.pop(), built.pop(), span);
      case Syntax.Binding binding -> {
        String name = unbind();
        Term value = asBody(built.pop(), span);
        yield binding.isRecursive()
            ? new Term.App(Encodings.y(span), new Term.Lam(name, value, span), span)
            : value;
      }
    };
  }

  /**
   * Marks a term as a definition's body, where debuggers see a call start. An alias is left
   * unmarked.
   */
  private static Term asBody(Term term, Span definition) {
    Span at = term.span();
    if (at == null
        || at.file() != definition.file()
        || at.start() < definition.start()
        || at.start() >= definition.end()) {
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
}
