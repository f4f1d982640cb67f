package lam.view.run;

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
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The closures of one state, grouped by their code, with the largest group first. */
public record HoldersView(List<Holder> all, Style style) {
  /** How many constructors of a term fit the table's last column. */
  private static final int TERM_BUDGET = 16;

  /** Code of at most this many characters is quoted from the source instead. */
  private static final int LONGEST_QUOTE = 50;

  private static final String MAIN = "(main)";

  public static String location(@Nullable Span span) {
    return span == null ? "(input)" : span.toString();
  }

  public static String definition(@Nullable Span span) {
    return span == null ? "(input)" : Objects.requireNonNullElse(span.definition(), MAIN);
  }

  /**
   * Whether the holder is a name that lam itself supplied, to go under a binder or to read data.
   */
  private static boolean isFresh(Holder holder) {
    return holder.span() == null && holder.term() instanceof Term.Free && !Unread.is(holder.term());
  }

  private static String location(Holder holder) {
    return isFresh(holder) ? "(fresh names)" : location(holder.span());
  }

  private static String definition(Holder holder) {
    return isFresh(holder) ? "" : definition(holder.span());
  }

  /** The code of a holder, as it was written if that is short. */
  public String term(Holder holder) {
    Span span = holder.term().span();
    if (span != null
        && span.end() - span.start() <= LONGEST_QUOTE
        && span.file().name().endsWith(".lam")) {
      // The source text is clearer than the term, since it has the user's names for definitions.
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

  /** The table of the {@code top} holders. */
  public Grid table(int top) {
    var table = new Grid("rrlll").row("closures", "share", "location", "definition", "term");
    return Ranking.fill(
        table,
        all,
        top,
        Holder::closures,
        it -> List.of(location(it), definition(it), term(it)),
        "other place");
  }

  /** All holders, as an array for JSON. */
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
