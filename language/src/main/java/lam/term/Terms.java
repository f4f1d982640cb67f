package lam.term;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Operations on whole terms. None needs a deep host stack. */
public final class Terms {
  /** About one in this many constructors on a path is memoized, which makes hashing negligible. */
  private static final int MEMO_SPACING = 64;

  private Terms() {}

  /** The immediate subterms, left to right. */
  public static List<Term> children(Term term) {
    return switch (term) {
      case Term.Lam lam -> List.of(lam.body());
      case Term.App app -> List.of(app.function(), app.argument());
      case Term.Var _, Term.Free _ -> List.of();
    };
  }

  /** The exact number of constructors, with shared subterms counted at each occurrence. */
  public static BigInteger size(Term term) {
    return Dag.<Term, BigInteger>fold(
        term,
        new IdentityHashMap<>(),
        t -> t.cappedSize() < Long.MAX_VALUE ? List.of() : children(t),
        (t, sizes) ->
            sizes.isEmpty()
                ? BigInteger.valueOf(t.cappedSize())
                : sizes.stream().reduce(BigInteger.ONE, BigInteger::add));
  }

  /** {@code function} applied to the arguments in turn. */
  public static Term apply(Term function, List<Term> arguments) {
    Term result = function;
    for (Term argument : arguments) {
      result = new Term.App(result, argument, function.span());
    }
    return result;
  }

  /** α-equivalence. */
  public static boolean equal(Term left, Term right) {
    if (left.cappedSize() != right.cappedSize()) {
      return false;
    } else if (left.cappedSize() < MEMO_SPACING) {
      return areSmallEqual(left, right);
    }
    record Pair(Term left, Term right) {}

    var seen = new HashSet<Pair>();
    var todo = new ArrayDeque<Pair>();
    todo.push(new Pair(left, right));
    while (!todo.isEmpty()) {
      Pair pair = todo.pop();
      if (pair.left == pair.right || (isMemoized(pair.left) && !seen.add(pair))) {
        continue;
      }
      if (pair.left.cappedSize() != pair.right.cappedSize()) {
        return false;
      } else if (pair.left instanceof Term.App a && pair.right instanceof Term.App b) {
        todo.push(new Pair(a.argument(), b.argument()));
        todo.push(new Pair(a.function(), b.function()));
      } else if (pair.left instanceof Term.Lam a && pair.right instanceof Term.Lam b) {
        todo.push(new Pair(a.body(), b.body()));
      } else if (!sameVariable(pair.left, pair.right)) {
        return false;
      }
    }
    return true;
  }

  /** Allocates nothing. The recursion is no deeper than {@link #MEMO_SPACING}. */
  private static boolean areSmallEqual(Term left, Term right) {
    if (left instanceof Term.App a) {
      return right instanceof Term.App b
          && areSmallEqual(a.function(), b.function())
          && areSmallEqual(a.argument(), b.argument());
    }
    return left instanceof Term.Lam a
        ? right instanceof Term.Lam b && areSmallEqual(a.body(), b.body())
        : left == right || sameVariable(left, right);
  }

  /**
   * Whether {@link #equal} should memoize this subterm. It does when a multiple of {@link
   * #MEMO_SPACING} lies between the subterm's size and that of its larger child. That keeps the
   * comparison linear on shared graphs, and avoids most hashing on small terms and long chains.
   */
  private static boolean isMemoized(Term term) {
    long part =
        term instanceof Term.App app
            ? Math.max(app.function().cappedSize(), app.argument().cappedSize())
            : term.cappedSize() - 1;
    return part == Long.MAX_VALUE || part / MEMO_SPACING != term.cappedSize() / MEMO_SPACING;
  }

  private static boolean sameVariable(Term left, Term right) {
    return switch (left) {
      case Term.Var a -> right instanceof Term.Var b && a.index() == b.index();
      case Term.Free a -> right instanceof Term.Free b && a.name().equals(b.name());
      case Term.Lam _, Term.App _ -> false;
    };
  }

  /** The leftmost name that nothing binds. */
  public static Term.@Nullable Free firstFreeName(Term term) {
    Term t = term;
    while (t.hasFreeName()) {
      if (t instanceof Term.Free free) {
        return free;
      }
      List<Term> children = children(t);
      t = children.getFirst().hasFreeName() ? children.getFirst() : children.getLast();
    }
    return null;
  }

  /** The free names from left to right. An occurrence inside a shared subterm is listed once. */
  public static List<Term.Free> freeOccurrences(Term term) {
    var found = new ArrayList<Term.Free>();
    Dag.<Term, Boolean>fold(
        term,
        new IdentityHashMap<>(),
        t -> t.hasFreeName() ? children(t) : List.of(),
        (t, _) -> t instanceof Term.Free free && found.add(free));
    return found;
  }

  /** The distinct free names. */
  public static Set<String> freeNames(Term term) {
    return new LinkedHashSet<>(freeOccurrences(term).stream().map(Term.Free::name).toList());
  }

  /** A deep copy that keeps sharing. {@code copies} receives the copy of each subterm. */
  public static Term copy(Term term, Map<Term, Term> copies) {
    return Dag.<Term, Term>fold(term, copies, Terms::children, Terms::rebuilt);
  }

  /** A shallow copy: a new root with the same children, so that identity tells the two apart. */
  public static Term renew(Term term) {
    return rebuilt(term, children(term));
  }

  private static Term rebuilt(Term term, List<Term> parts) {
    return switch (term) {
      case Term.Var variable -> new Term.Var(variable.index(), term.span());
      case Term.Free free -> new Term.Free(free.name(), term.span(), free.origin());
      case Term.Lam lam -> new Term.Lam(lam.name(), parts.getFirst(), term.span());
      case Term.App _ -> new Term.App(parts.getFirst(), parts.getLast(), term.span());
    };
  }
}
