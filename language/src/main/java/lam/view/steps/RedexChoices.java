package lam.view.steps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.rewriting.Rewriting;
import lam.rewriting.Strategy;
import lam.term.Occurrence;
import lam.term.Printer;
import lam.term.Term;
import lam.view.document.Fields;
import lam.view.names.Excerpt;
import lam.view.picture.Picture;
import org.jspecify.annotations.Nullable;

/**
 * A term with all the redexes that a reader could choose. A definition keeps its name, which stands
 * for a redex inside it if it has any.
 */
public final class RedexChoices {
  /** The most constructors that are shown. It bounds the recursion. */
  private static final int BUDGET = 1500;

  /** The most redexes that are offered in a text, beside the next. */
  private static final int OFFERED = 100;

  private final Term term;
  private final @Nullable Occurrence next;
  private final Excerpt excerpt;
  private final boolean opened;
  private final boolean eta;

  /** From positions in what is shown to positions in the term. */
  private final Map<Integer, Integer> redexes = new LinkedHashMap<>();

  private final Term shown;
  private int count;
  private int marked = -1;

  /**
   * @param next the redex that is contracted unless another is chosen
   * @param opened whether the whole term is written out even if it has a name
   * @param eta whether η-redexes can be chosen too
   */
  public RedexChoices(
      Term term, @Nullable Occurrence next, Excerpt excerpt, boolean opened, boolean eta) {
    this.eta = eta;
    this.term = term;
    this.next = next;
    this.excerpt = excerpt;
    this.opened = opened;
    shown = fold(term, 0);
  }

  /** The term with its definitions' names, or as it is if that would be too large. */
  public Term folded() {
    return count <= BUDGET ? shown : term;
  }

  private Term fold(Term part, int position) {
    int at = count++;
    if (count > BUDGET) {
      return Printer.ELIDED;
    }
    Term name = opened && position == 0 ? null : excerpt.nameOf(part);
    int offset = next == null ? -1 : next.position() - position;
    if (offset == 0 || (name != null && offset > 0 && offset < part.cappedSize())) {
      marked = at;
      redexes.put(at, position + offset);
    } else if (name != null) {
      Occurrence first = new Rewriting(part, Strategy.NORMAL, eta).redex();
      if (first != null) {
        redexes.put(at, position + first.position());
      }
    } else if (Rewriting.isRedex(part, eta)) {
      redexes.put(at, position);
    }
    if (name != null) {
      return name;
    } else if (part instanceof Term.Lam lam) {
      return new Term.Lam(lam.name(), fold(lam.body(), position + 1), null);
    } else if (part instanceof Term.App app) {
      Term function = fold(app.function(), position + 1);
      int argument = position + 1 + (int) app.function().cappedSize();
      return new Term.App(function, fold(app.argument(), argument), null);
    }
    return part;
  }

  /**
   * The text, and where each redex lies in it, outer ones first. A large term has only the next.
   */
  public Fields fields(Printer printer) {
    if (count > BUDGET) {
      Printer.Marked text =
          (excerpt == Excerpt.FULL ? new Excerpt(Map.of(), StepsView.BUDGET) : excerpt)
              .around(next == null ? Occurrence.whole(term) : next, next != null, printer);
      return new Fields()
          .put("text", text.before() + text.inside() + text.after())
          .put("redexes", next == null ? List.of() : List.of(redex(text, next.position(), true)));
    }
    List<Integer> all = List.copyOf(redexes.keySet());
    int last = all.size() > OFFERED ? all.get(OFFERED) : BUDGET;
    return new Fields()
        .put("text", printer.print(shown))
        .put(
            "redexes",
            redexes.entrySet().stream()
                .filter(it -> it.getKey() < last || it.getKey() == marked)
                .map(
                    it ->
                        redex(
                            printer.mark(shown, _ -> "", it.getKey()),
                            it.getValue(),
                            it.getKey() == marked))
                .toList());
  }

  private static Object redex(Printer.Marked text, int position, boolean isNext) {
    return new Fields()
        .put("from", text.before().length())
        .put("to", text.before().length() + text.inside().length())
        .put("position", position)
        .put("next", isNext)
        .map();
  }

  /** Tromp's diagrams have no names, and nor has a tree that is too large for the budget. */
  public String svg(Picture picture, Printer printer) {
    if (picture == Picture.TREE && count <= BUDGET) {
      return picture.svg(shown, new Picture.Marks(marked, redexes), printer);
    }
    Map<Integer, Integer> plain = new RedexChoices(term, next, Excerpt.FULL, true, eta).redexes;
    return picture.svg(
        term, new Picture.Marks(next == null ? -1 : next.position(), plain), printer);
  }
}
