package lam.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subterm with its path from the root, like a zipper. The whole term's size must fit an {@code
 * int}.
 */
public final class Occurrence {
  private final Term term;
  private final int position;
  private final @Nullable Occurrence parent;

  private Occurrence(Term term, int position, @Nullable Occurrence parent) {
    this.term = term;
    this.position = position;
    this.parent = parent;
  }

  public static Occurrence whole(Term term) {
    return new Occurrence(term, 0, null);
  }

  public static Occurrence at(Term whole, int position) {
    Occurrence at = whole(whole);
    while (at.position < position) {
      if (at.term instanceof Term.App app) {
        at = position - at.position > app.function().cappedSize() ? at.argument() : at.function();
      } else {
        at = at.body();
      }
    }
    return at;
  }

  public Term term() {
    return term;
  }

  /** The subterm's index in preorder, which is also printing order. */
  public int position() {
    return position;
  }

  public @Nullable Occurrence parent() {
    return parent;
  }

  public Occurrence body() {
    return new Occurrence(((Term.Lam) term).body(), position + 1, this);
  }

  public Occurrence function() {
    return new Occurrence(((Term.App) term).function(), position + 1, this);
  }

  public Occurrence argument() {
    var app = (Term.App) term;
    return new Occurrence(
        app.argument(), Math.toIntExact(position + 1 + app.function().cappedSize()), this);
  }

  public boolean isArgument() {
    return parent != null && position > parent.position + 1;
  }

  /** The names of the binders around it, by de Bruijn index. */
  public List<String> binders() {
    var names = new ArrayList<String>();
    for (Occurrence outer = parent; outer != null; outer = outer.parent) {
      if (outer.term instanceof Term.Lam lam) {
        names.add(lam.name());
      }
    }
    return names;
  }

  /** The whole term, with this subterm replaced. */
  public Term replace(Term other) {
    Term result = other;
    for (Occurrence at = this; at.parent != null; at = at.parent) {
      if (at.parent.term instanceof Term.Lam lam) {
        result = new Term.Lam(lam.name(), result, null);
      } else if (at.parent.term instanceof Term.App app) {
        result =
            at.isArgument()
                ? new Term.App(app.function(), result, null)
                : new Term.App(result, app.argument(), null);
      }
    }
    return result;
  }
}
