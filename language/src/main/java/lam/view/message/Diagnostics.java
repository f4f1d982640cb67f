package lam.view.message;

import lam.term.Diagnostic;
import lam.term.Span;
import lam.view.style.Prose;
import lam.view.style.Style;

/** Lays out a message: one sentence, the source line with a caret, and a hint. */
public final class Diagnostics {
  /** How many characters of a long line are shown on each side of the place. */
  private static final int CONTEXT = 50;

  private Diagnostics() {}

  public static String render(String label, Diagnostic diagnostic, Style style) {
    var text = new StringBuilder(label + ": " + visible(diagnostic.message(), style) + "\n");
    Span span = diagnostic.span();
    if (span != null) {
      excerpt(span, style, text);
    }
    if (diagnostic.hint() != null) {
      text.append("hint: ").append(visible(diagnostic.hint(), style)).append('\n');
    }
    return text.toString();
  }

  private static void excerpt(Span span, Style style, StringBuilder out) {
    String source = span.file().text();
    Span line = span.file().line(span.line());
    int start = Math.min(span.start(), line.end());
    int end = Math.clamp(span.end(), start, Math.min(line.end(), start + CONTEXT));
    int from = Math.max(line.start(), start - CONTEXT);
    int to = Math.min(line.end(), end + CONTEXT);
    String before =
        (from > line.start() ? "..." : "") + visible(source.substring(from, start), style);
    String marked = visible(source.substring(start, end), style);
    String after = visible(source.substring(end, to), style) + (to < line.end() ? "..." : "");
    String number = Integer.toString(span.line());
    String gutter = " ".repeat(number.length());
    out.append(gutter).append("--> ").append(visible(span.toString(), style)).append('\n');
    out.append(number).append(" | ").append(before).append(marked).append(after).append('\n');
    out.append(gutter).append(" | ").repeat(' ', style.width(before));
    out.repeat('^', Math.max(1, style.width(marked))).append('\n');
  }

  private static String visible(String text, Style style) {
    return style.words(Prose.visible(text));
  }
}
