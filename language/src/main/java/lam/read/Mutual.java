package lam.read;

import java.util.ArrayList;
import java.util.List;
import lam.term.Span;
import lam.term.Term;
import lam.term.Term.App;
import lam.term.Term.Lam;
import lam.term.Term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The terms of definitions that use each other. Of f = t and g = u, f is F F G and g is G F G,
 * where F = λf.λg.t and G = λf.λg.u. In there, each use of f is f f g, and each of g is g f g.
 *
 * <p>All that is added has the place of one use or one definition, which tells it from what a user
 * wrote.
 */
final class Mutual {
  /** Each use passes all of them on, so the term grows with the square of their number. */
  static final int MAX_GROUP = 1000;

  private Mutual() {}

  /** F. */
  static Term member(List<String> group, Term body, Span definition) {
    Term member = body;
    for (String name : group.reversed()) {
      member = new Lam(name, member, definition);
    }
    return member;
  }

  static boolean isMember(Term term) {
    return term instanceof Lam lam && lam.body() instanceof Lam next && samePlace(lam, next);
  }

  /** One of the parts, applied to them all. */
  static Term call(int which, List<Term> parts, @Nullable Span place) {
    Term call = parts.get(which);
    for (Term part : parts) {
      call = new App(call, part, place);
    }
    return call;
  }

  /** A use of one of a group, under {@code depth} binders of which the group's are the first. */
  static Term use(int which, int size, int depth, @Nullable Span place) {
    var variables = new ArrayList<Term>();
    for (int i = 0; i < size; i++) {
      variables.add(new Var(depth - 1 - i, place));
    }
    return call(which, variables, place);
  }

  /** λv.f f g v for f f g, which waits for its argument as a use through Z does; else null. */
  static @Nullable Term delayed(Term term) {
    int size = 0;
    Term head = term;
    for (;
        head instanceof App app && app.argument() instanceof Var it && samePlace(app, it);
        head = app.function()) {
      size++;
    }
    if (size == 0 || !(head instanceof Var called)) {
      return null;
    }
    int depth = term.reach();
    Term moved = use(depth - 1 - called.index(), size, depth + 1, null);
    return new Lam("v", new App(moved, new Var(0, null), term.span()), term.span());
  }

  private static boolean samePlace(Term one, Term other) {
    Span a = one.span();
    Span b = other.span();
    return a != null
        && b != null
        && a.file() == b.file()
        && a.start() == b.start()
        && a.end() == b.end();
  }
}
