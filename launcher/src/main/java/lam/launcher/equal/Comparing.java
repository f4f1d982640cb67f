package lam.launcher.equal;

import java.util.Map;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.output.Excerpt;
import lam.launcher.output.Fields;
import lam.launcher.output.Format;
import lam.launcher.output.Marker;
import lam.launcher.output.Style;
import lam.request.Settings;
import lam.request.Verdict;
import lam.term.Diagnostic;
import lam.term.Occurrence;
import lam.term.Printer;
import lam.term.Term;

/** Asks whether two terms are equal, and writes the verdict. */
public record Comparing(Session session, Style style, Settings settings) {
  private static final Excerpt EXCERPT = new Excerpt(Map.of(), 100);

  public Status write(Term left, Term right, Sink out) {
    Verdict verdict =
        session.ask(
            session.withoutContext(),
            (requests, host) -> requests.compare(left, right, settings, host));
    if (style.format() == Format.JSON) {
      json(verdict).write(style, out);
    } else {
      out.println(text(verdict, Marker.of(out, session.console())));
      if (verdict instanceof Verdict.Undecided undecided) {
        session.console().tell("stopped", explain(undecided));
      }
    }
    return switch (verdict) {
      case Verdict.Equal _ -> Status.DONE;
      case Verdict.Different _ -> Status.FAULTY;
      case Verdict.Undecided _ -> Status.LIMIT;
    };
  }

  private Fields json(Verdict verdict) {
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
                      .put("left", Marker.BRACKETS.show(place(it.left(), it)))
                      .put("right", Marker.BRACKETS.show(place(it.right(), it))));
      case Verdict.Undecided it -> {
        fields.put("equal", null).put("outcome", it.why().outcome());
        String limit = it.why().limit();
        yield limit == null ? fields : fields.put("limit", limit);
      }
    };
  }

  private String text(Verdict verdict, Marker marker) {
    return switch (verdict) {
      case Verdict.Equal _ -> "equal";
      case Verdict.Undecided _ -> "undecided";
      case Verdict.Different it ->
          "not equal: %s\n  A reduces to  %s\n  B reduces to  %s"
              .formatted(
                  it.depth() == 0
                      ? "they differ at the head"
                      : "they differ in an argument at depth " + it.depth(),
                  marker.show(place(it.left(), it)),
                  marker.show(place(it.right(), it)));
    };
  }

  private Printer.Marked place(Term term, Verdict.Different difference) {
    Printer.Marked text =
        EXCERPT.around(Occurrence.at(term, difference.position()), false, style.printer());
    return difference.whole() ? text : Excerpt.within(text, style.printer());
  }

  private static Diagnostic explain(Verdict.Undecided verdict) {
    String hint =
        switch (verdict.why()) {
          case CYCLE -> "lam steps shows how each term reduces";
          case TIME_LIMIT -> "--max-steps N allows N transitions, however long they take";
          case STEP_LIMIT -> "raise --max-steps";
          case OUT_OF_MEMORY -> "--vm.Xmx16g allows 16 GB";
          case HALTED, SPACE_LIMIT, INTERRUPTED -> null;
        };
    return new Diagnostic(verdict.describe(), null, hint);
  }
}
