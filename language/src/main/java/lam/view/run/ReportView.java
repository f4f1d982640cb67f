package lam.view.run;

import java.math.BigInteger;
import java.util.ArrayList;
import lam.cost.Figures;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Program;
import lam.request.Report;
import lam.term.Keyword;
import lam.term.Term;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.names.Vocabulary;
import lam.view.style.Format;
import lam.view.style.Latex;
import lam.view.style.Style;
import lam.write.Json;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** A run's result, raw and in the user's names, and its costs. */
public record ReportView(Report report, Program program, Style style, Vocabulary vocabulary)
    implements View {

  /** For a caller that wants only the costs, and so needs no names. */
  public ReportView(Report report, Program program, Style style) {
    this(report, program, style, Vocabulary.NONE);
  }

  @Override
  public Document document() {
    return answer().add(costs());
  }

  /** Writes the result, and the main figures on one line: those of the total, if there is one. */
  public void writeBrief(Out out) {
    answer().writeText(style, out);
    String costs = CostTable.brief(report);
    if (!costs.isEmpty()) {
      out.println(style.words((report.total() == null ? "  " : "  in total: ") + costs));
    }
  }

  /** Under {@code --io} there is no answer to show, since the program has written its output. */
  private Document answer() {
    Term result = program.io() == null ? report.result() : null;
    Part raw = null;
    if (report.value() != null) {
      raw = new Part.Code("", new DataView(report.value(), style).text());
    } else if (result != null) {
      raw = new Part.WholeTerm(result, out -> spell(result, out));
    }
    String named = named();
    if (named == null) {
      return new Document().add(raw);
    }
    var comment = new Part.Code("-- ", named);
    boolean fitsPage = named.length() <= Latex.MAX_PARAGRAPH;
    return new Document().add(raw, fitsPage ? comment : new Part.Only(Format.TEXT, comment));
  }

  private void spell(Term result, Out out) {
    if (report.isResultWritten()) {
      style.printer().write(result, out::print);
    } else {
      out.print(DataView.elided(result, style));
    }
    out.print(style.comment(vocabulary.names(result)));
  }

  /**
   * The answer in the user's names. It is null if the answer is plain data, or is itself a
   * definition.
   */
  private @Nullable String named() {
    Term result = report.result();
    if (report.value() != null) {
      Term value = new DataView(report.value(), style).withNormalForms();
      return value == null ? null : vocabulary.show(value, style.printer());
    }
    return result == null || program.io() != null || !vocabulary.names(result).isEmpty()
        ? null
        : vocabulary.show(result, style.printer());
  }

  public Grid costs() {
    return CostTable.of(report, program);
  }

  @Override
  public Fields fields() {
    Term result = report.result();
    Ending ending = report.ending();
    var fields = new Fields().put("outcome", ending.outcome());
    fields.put(
        "result",
        result != null && report.isResultWritten()
            ? new Json.Printed(result, style.printer())
            : null);
    if (result != null) {
      var names = new ArrayList<>(vocabulary.names(result));
      names.replaceAll(style.printer()::name);
      fields.put("names", names);
    }
    fields.putKnown("named", named());
    if (report.value() != null) {
      fields.put("value", new DataView(report.value(), style).json());
    }
    if (report.total() != null) {
      fields.put("total", Figures.total(report.total(), report.extent()));
    }
    if (report.costs() != null) {
      fields.putAll(Figures.of(report.costs(), report.weakExtent()));
    }
    fields.putKnown("normal_order_beta", report.normalOrderBeta());
    if (report.cycle() instanceof Report.Cycle(BigInteger state, BigInteger period)) {
      fields.put("cycle", new Fields().put("state", state).put("period", period));
    }
    fields.putKnown("limit", ending.limit()).putKnown("endless", report.isEndless() ? true : null);
    return report.endless() == null ? fields : fields.putAll(endlessFields(report.endless()).map());
  }

  /** The keys that describe the loop of a run that is proved endless. */
  public static Fields endlessFields(Endless endless) {
    return new Fields()
        .put("growth", endless.growth() == null ? null : Keyword.of(endless.growth()))
        .put("repeats", endless.code() == null ? null : endless.code().toString());
  }
}
