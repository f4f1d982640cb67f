package lam.view.run;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import lam.cost.Unread;
import lam.request.SpaceProfile.Holder;
import lam.term.FreeIndices;
import lam.term.Names;
import lam.term.Span;
import lam.term.Term;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.style.Format;
import lam.view.style.Prose;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The closures of one state by their code, most first. */
public record HoldersView(List<Holder> all, Style style) {
  private static final int TERM_BUDGET = 16;
  private static final int WRITTEN = 50;
  private static final String MAIN = "(main)";

  static String location(@Nullable Span span) {
    return span == null ? "(input)" : span.toString();
  }

  static String definition(@Nullable Span span) {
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

  static String share(BigInteger part, BigInteger whole, Style style) {
    BigDecimal percent =
        new BigDecimal(part)
            .movePointRight(2)
            .divide(new BigDecimal(whole), 1, RoundingMode.HALF_UP);
    return percent.toPlainString() + (style.format() == Format.CSV ? "" : "%");
  }

  /**
   * The rows that are left out are summed in a last one, so that the table adds up to the space.
   */
  public Grid table(int rows) {
    BigInteger rest = all.stream().map(Holder::closures).reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger space = rest;
    var table = new Grid("rrlll").row("closures", "share", "location", "definition", "term");
    for (Holder holder : all.subList(0, Math.min(rows, all.size()))) {
      table.row(
          holder.closures(),
          share(holder.closures(), space, style),
          location(holder),
          definition(holder),
          term(holder));
      rest = rest.subtract(holder.closures());
    }
    return all.size() <= rows
        ? table
        : table.row(
            rest,
            share(rest, space, style),
            Prose.plural(all.size() - rows, "other place"),
            "",
            "");
  }

  /** For JSON. */
  public List<Map<String, @Nullable Object>> fields() {
    return all.stream()
        .map(
            it ->
                new Fields()
                    .put("location", location(it))
                    .put("closures", it.closures())
                    .put("definition", definition(it))
                    .put("term", term(it))
                    .map())
        .toList();
  }
}
