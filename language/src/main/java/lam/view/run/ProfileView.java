package lam.view.run;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.Costs;
import lam.cost.Transition;
import lam.request.Program;
import lam.request.SpaceProfile;
import lam.request.SpaceProfile.Keeper;
import lam.term.Span;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.names.Vocabulary;
import lam.view.style.Latex;
import lam.view.style.Prose;
import lam.view.style.Style;

/** Who holds a run's space, and where its transitions go. Tables show the {@code top} rows. */
public record ProfileView(SpaceProfile profile, Program program, Style style, int top) {
  private static final String KEEPERS = "The variables that keep the largest closures alive:";
  private static final String WORK = "Transitions by definition:";

  private record Definition(String name, String file) {}

  public String render(Vocabulary vocabulary) {
    var report = new ReportView(profile.report(), program, style, vocabulary);
    return switch (style.format()) {
      case JSON -> json(report.fields()) + "\n";
      case CSV -> holders(Integer.MAX_VALUE).csv();
      case LATEX ->
          Latex.begin("")
              + Latex.page(report.costs().latex())
              + titled(peakTitle(), holders(top))
              + titled(KEEPERS, keepers())
              + titled(WORK, definitions())
              + Latex.end();
      case TEXT ->
          report.costs().text(style)
              + "\n"
              + peakText()
              + (work().isEmpty() ? "" : WORK + "\n" + definitions().text(style));
    };
  }

  private static String titled(String title, Grid table) {
    return Latex.page(
        "\\begin{tabular}{@{}l@{}}"
            + Latex.text(title)
            + "\\\\\n"
            + table.latex()
            + "\\end{tabular}");
  }

  private String peakTitle() {
    return "The peak is state " + profile.peakAt() + ". Its closures, by their code:";
  }

  private String peakText() {
    if (profile.holders().isEmpty()) {
      return "No state has a closure. To apply the program to a term, give --input.\n";
    }
    return String.join(
        "\n", peakTitle(), holders(top).text(style), KEEPERS, keepers().text(style), "");
  }

  private static String location(Keeper keeper) {
    return keeper.variable() == null ? "" : HoldersView.location(keeper.span());
  }

  public Grid holders(int rows) {
    return new HoldersView(profile.holders(), style).table(rows);
  }

  public Grid keepers() {
    Costs costs = Objects.requireNonNull(profile.report().allCosts());
    String unnamed =
        costs.counts().containsKey(Transition.RET) ? "(the stack and the dump)" : "(the stack)";
    var table =
        new Grid("rrlll").row("largest", "occurrences", "variable", "location", "definition");
    for (Keeper keeper : profile.keepers().stream().limit(top).toList()) {
      boolean stack = keeper.variable() == null;
      table.row(
          keeper.largest(),
          keeper.occurrences(),
          Objects.requireNonNullElse(keeper.variable(), unnamed),
          location(keeper),
          stack ? "" : HoldersView.definition(keeper.span()));
    }
    return table;
  }

  private List<Map.Entry<Definition, BigInteger>> work() {
    var sums = new LinkedHashMap<Definition, BigInteger>();
    for (SpaceProfile.Work work : profile.work()) {
      Span span = work.span();
      sums.merge(
          new Definition(HoldersView.definition(span), span == null ? "" : span.file().name()),
          work.transitions(),
          BigInteger::add);
    }
    return sums.entrySet().stream()
        .sorted(Map.Entry.<Definition, BigInteger>comparingByValue().reversed())
        .toList();
  }

  public Grid definitions() {
    var table = new Grid("rrll").row("transitions", "share", "definition", "file");
    List<Map.Entry<Definition, BigInteger>> all = work();
    BigInteger total =
        all.stream().map(Map.Entry::getValue).reduce(BigInteger.ZERO, BigInteger::add);
    all.stream()
        .limit(top)
        .forEach(
            it ->
                table.row(
                    it.getValue(),
                    HoldersView.share(it.getValue(), total, style),
                    it.getKey().name,
                    it.getKey().file));
    BigInteger rest =
        all.stream().skip(top).map(Map.Entry::getValue).reduce(BigInteger.ZERO, BigInteger::add);
    return all.size() <= top
        ? table
        : table.row(
            rest,
            HoldersView.share(rest, total, style),
            Prose.plural(all.size() - top, "other"),
            "");
  }

  private String json(Fields report) {
    return report
        .put("peak_at", profile.peakAt())
        .put("holders", new HoldersView(profile.holders(), style).fields())
        .put(
            "keepers",
            profile.keepers().stream()
                .limit(top)
                .map(
                    it ->
                        new Fields()
                            .put("variable", it.variable())
                            .put("location", it.variable() == null ? null : location(it))
                            .put("largest", it.largest())
                            .put("occurrences", it.occurrences())
                            .map())
                .toList())
        .put(
            "definitions",
            work().stream()
                .map(
                    it ->
                        new Fields()
                            .put("name", it.getKey().name)
                            .put("file", it.getKey().file)
                            .put("transitions", it.getValue())
                            .map())
                .toList())
        .json(style);
  }
}
