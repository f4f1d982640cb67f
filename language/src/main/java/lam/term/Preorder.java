package lam.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists a term's constructors in preorder, with the names that the printer would choose, for views
 * that draw terms. The index of each is its {@linkplain Occurrence#position position}.
 */
public final class Preorder {

  /**
   * One constructor. Its body or function is the next part in the list.
   *
   * @param name of a binder or a variable, as the printer would write it
   * @param binders how many abstractions lie around it
   */
  public record Part(Term term, String name, int binders) {
    /** How far an application's argument comes after it. */
    public int toArgument() {
      return 1 + (int) ((Term.App) term).function().cappedSize();
    }
  }

  private Preorder() {}

  /** Lists the parts of a term that has no free index and fits the printer's budget. */
  public static List<Part> of(Term whole, Printer printer) {
    record Visit(Term term, int binders) {}
    var naming = new Naming(whole, index -> "#" + index, printer);
    var parts = new ArrayList<Part>();
    var todo = new ArrayDeque<>(List.of(new Visit(whole, 0)));
    int open = 0;
    while (!todo.isEmpty()) {
      Visit next = todo.pop();
      for (; open > next.binders; open--) {
        naming.leave();
      }
      String name = "";
      if (next.term instanceof Term.Lam lam) {
        name = naming.enter(lam, parts.size());
        todo.push(new Visit(lam.body(), ++open));
      } else if (next.term instanceof Term.App app) {
        todo.push(new Visit(app.argument(), open));
        todo.push(new Visit(app.function(), open));
      } else {
        name = naming.use(next.term, parts.size());
      }
      parts.add(new Part(next.term, name, next.binders));
    }
    return parts;
  }
}
