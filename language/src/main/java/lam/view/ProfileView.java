package lam.view;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import lam.cost.Costs;
import lam.cost.Transition;
import lam.cost.Unread;
import lam.request.Program;
import lam.request.SpaceProfile;
import lam.request.SpaceProfile.Holder;
import lam.request.SpaceProfile.Keeper;
import lam.term.FreeIndices;
import lam.term.Names;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Who holds a run's space, and where its transitions go. Tables show the {@code top} rows. */
public record ProfileView(SpaceProfile profile, Program program, Style style, int top) {
  private static final int TERM_BUDGET = 16;
  private static final int WRITTEN = 50;
  private static final String MAIN = "(main)";
  private static final String KEEPERS = "The variables that keep the largest closures alive:";
  private static final String WORK = "Transitions by definition:";

  private record Definition(String name, String file) {}

  /** {@code names} gives those of the result. */
  public String render(Function<Term, List<String>> names) {
    var report = new ReportView(profile.report(), program, style, names);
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

  private static String titled(String title, Table table) {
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

  private static String location(@Nullable Span span) {
    return span == null ? "(input)" : span.toString();
  }

  private static String definition(@Nullable Span span) {
    return span == null ? "(input)" : Objects.requireNonNullElse(span.definition(), MAIN);
  }

  /** A fresh name is what a run is given to go under a binder, or to read data. */
  private static boolean isFresh(Holder holder) {
    return holder.span() == null && holder.term() instanceof Term.Free && !Unread.is(holder.term());
  }

  private static String location(Holder holder) {
    return isFresh(holder) ? "(fresh names)" : location(holder.span());
  }

  private static String definition(Holder holder) {
    return isFresh(holder) ? "" : definition(holder.span());
  }

  private static String location(Keeper keeper) {
    return keeper.variable() == null ? "" : location(keeper.span());
  }

  private String term(Holder holder) {
    Span span = holder.term().span();
    if (span != null
        && span.end() - span.start() <= WRITTEN
        && span.file().name().endsWith(".lam")) {
      // As it was written, it has the user's abbreviations.
      String written = span.file().text().substring(span.start(), span.end());
      if (written
          .codePoints()
          .allMatch(c -> Names.isNameCharacter(c) || "\\λ.() ".indexOf(c) >= 0)) {
        return style.words(
            written.replaceAll("[\\\\λ]", Matcher.quoteReplacement(style.printer().lambda())));
      }
    }
    int[] free = FreeIndices.of(holder.term());
    List<String> names = Names.distinct(holder.names());
    return style
        .printer()
        .eliding(TERM_BUDGET)
        .print(holder.term(), index -> names.get(Arrays.binarySearch(free, index)));
  }

  private String share(BigInteger part, BigInteger whole) {
    BigDecimal percent =
        new BigDecimal(part)
            .movePointRight(2)
            .divide(new BigDecimal(whole), 1, RoundingMode.HALF_UP);
    return percent.toPlainString() + (style.format() == Format.CSV ? "" : "%");
  }

  /**
   * The rows that are left out are summed in a last one, so that the table adds up to the space.
   */
  public Table holders(int rows) {
    List<Holder> all = profile.holders();
    BigInteger rest = all.stream().map(Holder::closures).reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger space = rest;
    var table = new Table("rrlll").row("closures", "share", "location", "definition", "term");
    for (Holder holder : all.subList(0, Math.min(rows, all.size()))) {
      table.row(
          holder.closures(),
          share(holder.closures(), space),
          location(holder),
          definition(holder),
          term(holder));
      rest = rest.subtract(holder.closures());
    }
    return all.size() <= rows
        ? table
        : table.row(
            rest, share(rest, space), Prose.plural(all.size() - rows, "other place"), "", "");
  }

  public Table keepers() {
    Costs costs = Objects.requireNonNull(profile.report().allCosts());
    String unnamed =
        costs.counts().containsKey(Transition.RET) ? "(the stack and the dump)" : "(the stack)";
    var table =
        new Table("rrlll").row("largest", "occurrences", "variable", "location", "definition");
    for (Keeper keeper : profile.keepers().stream().limit(top).toList()) {
      boolean stack = keeper.variable() == null;
      table.row(
          keeper.largest(),
          keeper.occurrences(),
          Objects.requireNonNullElse(keeper.variable(), unnamed),
          location(keeper),
          stack ? "" : definition(keeper.span()));
    }
    return table;
  }

  private List<Map.Entry<Definition, BigInteger>> work() {
    var sums = new LinkedHashMap<Definition, BigInteger>();
    for (SpaceProfile.Work work : profile.work()) {
      Span span = work.span();
      sums.merge(
          new Definition(definition(span), span == null ? "" : span.file().name()),
          BigInteger.valueOf(work.transitions()),
          BigInteger::add);
    }
    return sums.entrySet().stream()
        .sorted(Map.Entry.<Definition, BigInteger>comparingByValue().reversed())
        .toList();
  }

  public Table definitions() {
    var table = new Table("rrll").row("transitions", "share", "definition", "file");
    List<Map.Entry<Definition, BigInteger>> all = work();
    BigInteger total =
        all.stream().map(Map.Entry::getValue).reduce(BigInteger.ZERO, BigInteger::add);
    all.stream()
        .limit(top)
        .forEach(
            it ->
                table.row(
                    it.getValue(),
                    share(it.getValue(), total),
                    it.getKey().name,
                    it.getKey().file));
    BigInteger rest =
        all.stream().skip(top).map(Map.Entry::getValue).reduce(BigInteger.ZERO, BigInteger::add);
    return all.size() <= top
        ? table
        : table.row(rest, share(rest, total), Prose.plural(all.size() - top, "other"), "");
  }

  private String json(Fields report) {
    return report
        .put("peak_at", profile.peakAt())
        .put(
            "holders",
            profile.holders().stream()
                .map(
                    it ->
                        new Fields()
                            .put("location", location(it))
                            .put("closures", it.closures())
                            .put("definition", definition(it))
                            .put("term", term(it))
                            .map())
                .toList())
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
