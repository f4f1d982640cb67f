package lam.view.run;

import java.util.List;
import java.util.Objects;
import lam.request.Retention;
import lam.request.Retention.Link;
import lam.term.Span;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.style.Prose;
import org.jspecify.annotations.Nullable;

/** By need: says what piles up, and which variables keep it alive. */
public record RetentionView(Retention retention) {
  /** Code of at most this many characters is quoted. Longer code is given by its place alone. */
  private static final int LONGEST_QUOTE = 50;

  /** Of a longer path, only the last this many pointers are listed. */
  private static final int LINKS = 8;

  /** The cause in one sentence. */
  public String sentence() {
    Span pile = retention.pile().span();
    String code = quote(pile);
    String subject =
        pile == null
            ? "The input is"
            : "The cells of " + (code.isEmpty() ? "the code" : code) + origin(pile) + " are";
    Link culprit = retention.culprit();
    if (culprit == null) {
      return subject + " held by the stack.";
    }
    String use = quote(culprit.use());
    return "%s held by `%s`%s, at %s."
        .formatted(subject, culprit.variable(), use.isEmpty() ? "" : " in " + use, culprit.use());
  }

  /** Users know built-in code by its name, and their own by its place. */
  private static String origin(Span code) {
    return code.file().isBuiltIn() && code.definition() != null
        ? " in " + code.definition()
        : " at " + code;
  }

  /** The pointers from the state to the pile, or an empty table if the sentence has them all. */
  public Grid path() {
    var table = new Grid("lll");
    List<Link> path = retention.path();
    if (path.size() > LINKS) {
      table.row("  …", "", "");
    }
    for (int i = Math.max(0, path.size() - LINKS); i < path.size() && path.size() > 1; i++) {
      Link link = path.get(i);
      table.row(
          (i == 0 ? "  " : "  → ") + Objects.requireNonNullElse(link.variable(), "the stack"),
          link.variable() == null ? "" : HoldersView.location(link.use()),
          quote(link.use()));
    }
    return table;
  }

  private static String quote(@Nullable Span span) {
    if (span == null || span.end() - span.start() > LONGEST_QUOTE) {
      return "";
    }
    String text = span.file().text().substring(span.start(), span.end());
    // The place of an inner binder of \x y.t starts at its name.
    String lambda = text.matches("(?s)[^\\\\λ().\\[\"]+\\..*") ? "\\" : "";
    return text.isBlank() ? "" : "`" + lambda + Prose.visible(text.replaceAll("\\s+", " ")) + "`";
  }

  /** The value of the key {@code held_by}. */
  public Fields fields() {
    Link culprit = retention.culprit();
    return fields(culprit == null ? new Link(null, null) : culprit)
        .put("pile", HoldersView.location(retention.pile().span()))
        .putEach("path", retention.path(), RetentionView::fields);
  }

  private static Fields fields(Link link) {
    return new Fields()
        .put("variable", link.variable())
        .put("location", link.variable() == null ? null : HoldersView.location(link.use()));
  }
}
