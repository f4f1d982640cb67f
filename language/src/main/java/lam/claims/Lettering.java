package lam.claims;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The result of comparing two terms by the names of their variables, as a reader does on paper.
 * This detects variable capture, which de Bruijn indices hide.
 *
 * @param isSame whether the terms are written identically
 * @param captured the first name that both have at one position, but with different binders
 */
record Lettering(boolean isSame, @Nullable String captured) {
  private record Pair(Term left, Term right, int depth) {}

  static Lettering of(Term left, Term right) {
    return compare(left, right, false);
  }

  private static Lettering compare(Term left, Term right, boolean mayRename) {
    var different = new Lettering(false, null);
    if (left.cappedSize() != right.cappedSize()) {
      return different;
    }
    String captured = null;
    var binders = new ArrayList<String>();
    var others = new ArrayList<String>();
    var todo = new ArrayDeque<>(List.of(new Pair(left, right, 0)));
    while (!todo.isEmpty()) {
      Pair pair = todo.pop();
      binders.subList(pair.depth, binders.size()).clear();
      others.subList(pair.depth, others.size()).clear();
      if (pair.left instanceof Term.App a && pair.right instanceof Term.App b) {
        todo.push(new Pair(a.argument(), b.argument(), pair.depth));
        todo.push(new Pair(a.function(), b.function(), pair.depth));
      } else if (pair.left instanceof Term.Lam a && pair.right instanceof Term.Lam b) {
        if (!mayRename && !a.name().equals(b.name())) {
          return different;
        }
        binders.add(a.name());
        others.add(b.name());
        todo.push(new Pair(a.body(), b.body(), pair.depth + 1));
      } else {
        String name = nameOf(pair.left, binders);
        String other = nameOf(pair.right, others);
        boolean isBoundAlike = pair.left.reach() == pair.right.reach();
        boolean isRenamed = mayRename && pair.right instanceof Term.Var;
        if (name == null || other == null || !(isRenamed || name.equals(other))) {
          return different;
        } else if (captured == null && !isBoundAlike && name.equals(other)) {
          captured = name;
        }
      }
    }
    return new Lettering(true, captured);
  }

  /** The variable that a wrong α-conversion captures by giving its name to a binder, or null. */
  static @Nullable String capturedByRenaming(Term before, Term after) {
    return compare(before, after, true).captured;
  }

  private static @Nullable String nameOf(Term term, List<String> binders) {
    return switch (term) {
      case Term.Var it -> binders.get(binders.size() - 1 - it.index());
      case Term.Free it -> it.name();
      case Term.Lam _, Term.App _ -> null;
    };
  }
}
