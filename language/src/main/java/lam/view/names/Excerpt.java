package lam.view.names;

import java.util.List;
import java.util.Map;
import lam.term.Occurrence;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Shows a term around one subterm. Definitions keep their names, and beyond a budget of
 * constructors the parts far from that subterm are left out. The budget bounds the recursion.
 */
public final class Excerpt {
  /** The excerpt that leaves nothing out, and writes all definitions out. */
  public static final Excerpt FULL = nameless(0);

  /**
   * A long application shows one of its arguments for each this many constructors of the budget.
   */
  private static final int ROOM_FOR_ARGUMENT = 8;

  private final @Nullable Vocabulary vocabulary;
  private final int budget;

  public Excerpt(Map<String, Term> definitions, int budget) {
    this(Vocabulary.of(definitions), budget);
  }

  /** An excerpt that writes definitions and numerals out, as far as the budget goes. */
  public static Excerpt nameless(int budget) {
    return new Excerpt((Vocabulary) null, budget);
  }

  private Excerpt(@Nullable Vocabulary vocabulary, int budget) {
    this.budget = budget;
    this.vocabulary = vocabulary;
  }

  /** The name or the literal that the user wrote for this very term. */
  public @Nullable Term nameOf(Term term) {
    return vocabulary == null ? null : vocabulary.written(term);
  }

  /** Whether the term is shown as a name. */
  public boolean isNamed(Term term) {
    return nameOf(term) != null;
  }

  /**
   * Prints the term around a subterm, which is marked and gets at least two thirds of the budget.
   * With {@code opened}, the subterm and its function are written out even if they have names. The
   * terms that enclose the subterm are always written out.
   */
  public Printer.Marked around(Occurrence at, boolean opened, Printer printer) {
    if (this == FULL) {
      return printer.mark(at.replace(at.term()), _ -> "", at.position());
    }
    int context = 0;
    for (Occurrence part = at; part.parent() != null && context <= budget; part = part.parent()) {
      Term sibling = sibling(part);
      context += 1 + (sibling == null ? 0 : size(sibling, 0, budget));
    }
    Term shown = cut(at.term(), opened ? 2 : 0, Math.max(2 * budget / 3, budget - context));
    int left = budget - (int) shown.cappedSize();
    boolean fits = context <= left;
    int position = 0;
    Occurrence top = at;
    for (; top.parent() != null && left > 0; top = top.parent()) {
      Term sibling = sibling(top);
      Term other = sibling == null ? null : cut(sibling, 0, fits ? budget : left / 3);
      if (other == Printer.ELIDED && other != sibling && !top.isArgument()) {
        break;
      }
      int added = 1 + (other == null ? 0 : (int) other.cappedSize());
      left -= added;
      position += top.isArgument() ? added : 1;
      shown =
          other == null
              ? new Term.Lam(((Term.Lam) top.parent().term()).name(), shown, null)
              : top.isArgument()
                  ? new Term.App(other, shown, null)
                  : new Term.App(shown, other, null);
    }
    List<String> outer = top.binders();
    Printer.Marked text = printer.mark(shown, outer::get, position);
    return top.parent() == null ? text : within(text, printer);
  }

  /** Puts ellipses around the text, to show that it is part of a larger term. */
  public static Printer.Marked within(Printer.Marked text, Printer printer) {
    String dots = printer.print(Printer.ELIDED);
    return new Printer.Marked(
        dots + " (" + text.before(), text.inside(), text.after() + ") " + dots);
  }

  private static @Nullable Term sibling(Occurrence at) {
    return at.parent() != null && at.parent().term() instanceof Term.App app
        ? at.isArgument() ? app.function() : app.argument()
        : null;
  }

  /** How many constructors the term would be shown with, or some number above {@code most}. */
  private int size(Term term, int opened, int most) {
    if (most <= 0 || (opened <= 0 && isNamed(term))) {
      return 1;
    } else if (term instanceof Term.App app) {
      int function = size(app.function(), opened - 1, most - 1);
      return 1 + function + size(app.argument(), 0, most - 1 - function);
    }
    return term instanceof Term.Lam lam ? 1 + size(lam.body(), 0, most - 1) : 1;
  }

  /**
   * Cuts a term down to about {@code room} constructors. {@code opened} is how many levels of it,
   * going into its function, are written out even if they have names.
   */
  private Term cut(Term term, int opened, int room) {
    Term name = opened > 0 ? null : nameOf(term);
    if (name != null || term.cappedSize() == 1) {
      return name != null ? name : term;
    } else if (term instanceof Term.Lam lam && room >= 2) {
      return new Term.Lam(lam.name(), cut(lam.body(), 0, room - 1), null);
    } else if (term instanceof Term.App app && room >= 3) {
      int others = 0;
      for (Term t = app; t instanceof Term.App a; t = a.function()) {
        others++;
      }
      int most = 1 + room / ROOM_FOR_ARGUMENT;
      if (others > most + 1 && size(app, opened, room) > room) {
        Term start = app;
        for (; others > most; others--) {
          start = ((Term.App) start).function();
        }
        return new Term.App(cut(start, 0, room - 2), Printer.ELIDED, null);
      }
      // A head and its arguments get equal shares, and what one does not need goes to the others.
      int share =
          Math.max((room - 1) / (others + 1), room - 1 - size(app.function(), opened - 1, room));
      Term argument = cut(app.argument(), 0, share);
      int rest = room - 1 - (int) argument.cappedSize();
      return new Term.App(cut(app.function(), opened - 1, rest), argument, null);
    }
    return Printer.ELIDED;
  }
}
