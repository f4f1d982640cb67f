package lam.run.lazy;

import java.util.ArrayList;
import java.util.List;
import lam.cost.Unread;
import lam.request.Program;
import lam.term.Encodings;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A stream that a front end has handed over whole, as a list that is written out. By need it lies
 * in the heap like any other stream, so that its figures are the same however it was supplied.
 *
 * @param program the program, with unread input in the place of the list
 */
public record ListedInput(Program program, List<Term> elements) {
  /** Takes the list out of {@code Print (program list)}. Gives null for any other program. */
  public static @Nullable ListedInput of(Program whole) {
    Term.App site = whole.inputSite();
    if (whole.io() == null || site == null || !(whole.term() instanceof Term.App print)) {
      return null;
    }
    var elements = new ArrayList<Term>();
    Term rest = site.argument();
    while (rest instanceof Term.Lam cell
        && cell.body() instanceof Term.App withTail
        && withTail.function() instanceof Term.App withHead
        && withHead.function() instanceof Term.Var
        && withHead.argument().reach() + withTail.argument().reach() == 0) {
      elements.add(withHead.argument());
      rest = withTail.argument();
    }
    if (!Terms.equal(rest, Encodings.FALSE)) {
      return null;
    }
    var lazy = new Term.App(site.function(), Unread.term(), site.span());
    var term = new Term.App(print.function(), lazy, print.span());
    return new ListedInput(new Program(term, lazy, whole.io(), whole.home()), elements);
  }
}
