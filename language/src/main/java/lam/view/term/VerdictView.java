package lam.view.term;

import java.util.Map;
import lam.request.Ending;
import lam.request.Verdict;
import lam.term.Occurrence;
import lam.term.Printer;
import lam.term.Term;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.names.Excerpt;
import lam.view.style.Marker;
import lam.view.style.Style;

/** Whether two terms are equal, or where they differ. */
public record VerdictView(Verdict verdict, Style style, Marker marker) implements View {
  /** Shows about two lines of each term around the difference. */
  private static final Excerpt EXCERPT = new Excerpt(Map.of(), 100);

  @Override
  public Document document() {
    return new Document().add(new Part.Code("", text()));
  }

  @Override
  public Fields fields() {

    var fields = new Fields();
    return switch (verdict) {
      case Verdict.Equal _ -> fields.put("equal", true);
      case Verdict.Different it ->
          fields
              .put("equal", false)
              .put(
                  "difference",
                  new Fields()
                      .put("depth", it.depth())
                      .put("left", place(it.left(), it, Marker.BRACKETS))
                      .put("right", place(it.right(), it, Marker.BRACKETS)));
      case Verdict.Undecided(Ending why) ->
          fields.put("equal", null).put("outcome", why.outcome()).putKnown("limit", why.limit());
    };
  }

  private String text() {
    return switch (verdict) {
      case Verdict.Equal _ -> "equal";
      case Verdict.Undecided _ -> "undecided";
      case Verdict.Different it ->
          "not equal: %s\n  A reduces to  %s\n  B reduces to  %s"
              .formatted(
                  it.depth() == 0
                      ? "they differ at the head"
                      : "they differ in an argument at depth " + it.depth(),
                  place(it.left(), it, marker),
                  place(it.right(), it, marker));
    };
  }

  /** One of the two terms, with the place marked where they differ. */
  public String place(Term term, Verdict.Different difference, Marker mark) {
    Printer.Marked text =
        EXCERPT.around(Occurrence.at(term, difference.position()), false, style.printer());
    return mark.show(difference.whole() ? text : Excerpt.within(text, style.printer()));
  }
}
