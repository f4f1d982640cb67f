package lam.server;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.request.Declaration;
import lam.request.Program;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;

/** What a hover and a completion say about a symbol. */
final class Descriptions {
  /** A hover quotes this many characters of a definition, or about eight lines. */
  private static final int LONGEST_QUOTE = 600;

  private static final Pattern COMMENT = Pattern.compile("\\s*(?:--+|#+|//+)\\s?(.*)");

  private Descriptions() {}

  /** The comment at the end of a symbol's definition, or else the comment lines just above it. */
  static String comment(Declaration symbol) {
    Span extent = symbol.extent();
    SourceFile file = extent.file();
    int lineEnd = Math.max(extent.end(), file.line(file.lineOf(extent.end())).end());
    Matcher after = COMMENT.matcher(file.text()).region(extent.end(), lineEnd);
    if (after.matches()) {
      return after.group(1).strip();
    }
    var lines = new ArrayDeque<String>();
    for (int line = extent.line() - 1; line >= 1; line--) {
      Matcher above = COMMENT.matcher(Ranges.text(file.line(line)));
      if (!above.matches()) {
        break;
      }
      lines.push(above.group(1).strip());
    }
    return String.join("\n", lines);
  }

  static MarkupContent hover(Declaration symbol, Revision revision, Reading reading) {
    var parts = new ArrayList<String>();
    Term term = symbol.term();
    if (symbol.kind() == Declaration.Kind.VARIABLE) {
      parts.add(code(symbol.name()));
      parts.add("A variable, bound on line " + symbol.place().line() + ".");
    } else {
      parts.add(code(quote(symbol)));
      parts.add(prose(comment(symbol)));
    }
    if (term != null && symbol.kind() != Declaration.Kind.TYPE && !term.hasFreeName()) {
      parts.addAll(costs(symbol, term, revision, reading));
    }
    for (Outcome outcome : revision.outcomes) {
      Outcome.Bounds bounds = outcome.bounds();
      if (outcome.place().equals(symbol.place())) {
        parts.add(prose(outcome.label()));
      } else if (bounds != null && bounds.term() == term) {
        parts.add(prose("Proved: " + bounds.words() + "."));
      }
    }
    List<String> shown = parts.stream().filter(it -> !it.isEmpty()).distinct().toList();
    return new MarkupContent(MarkupKind.MARKDOWN, String.join("\n\n", shown));
  }

  private static List<String> costs(
      Declaration symbol, Term term, Revision revision, Reading reading) {
    Glance glance =
        Glance.of(Program.of(term, symbol.extent()), symbol.name(), reading, revision::isStale);
    String value = glance.value();
    // A function that is written in normal form would only be shown a second time.
    boolean isNews = value != null && (term.hasRedex() || !value.startsWith("λ"));
    return List.of(
        isNews ? code("= " + value) : "",
        Terms.size(term) + " constructors; " + prose(glance.costs()));
  }

  private static String quote(Declaration symbol) {
    String text =
        (symbol.kind() == Declaration.Kind.TYPE ? "data " : "") + Ranges.text(symbol.extent());
    return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
  }

  /** A fence gives colours, but text that has a fence of its own must be indented instead. */
  private static String code(String text) {
    return text.contains("```") ? text.indent(4).stripTrailing() : "```lam\n" + text + "\n```";
  }

  /** Escapes text, so that a comment such as {@code \x.x * y} is not taken for Markdown. */
  private static String prose(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>#|~&$]|(?m)^[-+=]", "\\\\$0");
  }
}
