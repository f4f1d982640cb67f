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
 * Encodes mutually recursive definitions by self-application. Given f = t and g = u, f becomes F F
 * G and g becomes G F G, where the members are F = λf.λg.t and G = λf.λg.u. Inside t and u, a use
 * of f becomes f f g, and a use of g becomes g f g.
 *
 * <p>All constructors that are added for one use or definition share its span. Written code never
 * does that, so later passes can recognise the encoding.
 */
final class Mutual {
  /** The limit on a group. Each use passes every member, so the term grows quadratically. */
  static final int MAX_GROUP = 1000;

  private Mutual() {}

  /** The member F = λf.λg.t for one definition's body t. */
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

  /** The part at index {@code which}, applied to all the parts. */
  static Term call(int which, List<Term> parts, @Nullable Span place) {
    Term call = parts.get(which);
    for (Term part : parts) {
      call = new App(call, part, place);
    }
    return call;
  }

  /** A call such as f f g, under {@code depth} binders of which the group's are the outermost. */
  static Term use(int which, int size, int depth, @Nullable Span place) {
    var variables = new ArrayList<Term>();
    for (int i = 0; i < size; i++) {
      variables.add(new Var(depth - 1 - i, place));
    }
    return call(which, variables, place);
  }

  /** The η-expansion λv.f f g v if the term is a call f f g, or else null. */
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
