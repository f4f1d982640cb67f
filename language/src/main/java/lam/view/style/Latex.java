package lam.view.style;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lam.term.Names;
import lam.term.Notation;
import lam.term.Term;

/** The notation of LaTeX's math mode, and documents around it. Users' text stays text. */
public final class Latex implements Notation {
  public static final Latex NOTATION = new Latex();

  private static final Pattern TOKEN = Pattern.compile("[λ.() …]|[^λ.() …]+");

  private static final Pattern LETTER = Pattern.compile("'*[^'₀-₉]['₀-₉]*");

  /** The most constructors of a term that is typeset. A longer one would not fit a page. */
  public static final int MAX_PARAGRAPH = 5000;

  /** A term with fewer constructors than this fits one line. */
  private static final int ONE_LINE = 40;

  private Latex() {}

  @Override
  public String sign(Sign sign) {
    return switch (sign) {
      case EPSILON -> "\\epsilon ";
      case CONS -> "\\cdot ";
      case BIND -> "{\\leftarrow}";
      case ARROW -> "\\to";
      case STAR -> "{\\star}";
      case TURNSTILE -> "\\vdash";
      case MARKER -> "\\#";
      case HAS -> "{:}";
      case ELLIPSIS -> "\\ldots ";
    };
  }

  @Override
  public String name(String name) {
    var math = new StringBuilder();
    name.codePoints().forEach(c -> math.append(letter(c)));
    // Two subscripts in a row are an error to TeX.
    String joined = math.toString().replaceAll("(?<=\\d)\\}_\\{", "");
    return LETTER.matcher(name).matches() ? joined : "\\mathit{" + joined + "}";
  }

  private static String letter(int c) {
    if (GREEK.indexOf(c) >= 0) {
      return "{\\" + GREEK_NAMES.get(GREEK.indexOf(c)) + "}";
    } else if (SYMBOLS.indexOf(c) >= 0) {
      return "{\\" + SYMBOL_NAMES.get(SYMBOLS.indexOf(c)) + "}";
    } else if (Names.isSubscript(c)) {
      return "_{" + (c - '₀') + "}";
    }
    return switch (c) {
      case '_', '#', '&', '%' -> "\\" + Character.toString(c);
      case '"', '\\', '{', '}', '$', '`' -> "\\mbox{\\ttfamily\\char" + c + "}";
      case '^', '~' -> "{\\char" + c + "}";
      case '\'' -> "{}'";
      default -> Names.ascii(Character.toString(c));
    };
  }

  @Override
  public String numbered(char letter, long number) {
    return letter + "_{" + number + "}";
  }

  @Override
  public String superscript(String text) {
    return "^{" + text + "}";
  }

  @Override
  public String subscript(String digits) {
    return "_{" + digits + "}";
  }

  @Override
  public String term(Term term, IntFunction<String> outer, int budget) {
    return tokens(Notation.UNICODE.term(term, outer, budget)).stream()
        .map(this::token)
        .collect(Collectors.joining());
  }

  /** The names and signs of a term, or of a piece of one, that was printed in Unicode. */
  public static List<String> tokens(String printed) {
    return TOKEN.matcher(printed).results().map(MatchResult::group).toList();
  }

  public String token(String token) {
    return switch (token) {
      case "λ" -> "\\lambda ";
      case " " -> "\\,";
      case "…" -> sign(Sign.ELLIPSIS);
      case ".", "(", ")" -> token;
      default -> name(token);
    };
  }

  /** A closed term that may run over several lines, elided where it would outgrow a page. */
  public static String paragraph(Term term) {
    return term.cappedSize() < ONE_LINE
        ? "$" + NOTATION.term(term, _ -> "_", MAX_PARAGRAPH) + "$"
        : "\\parbox{\\linewidth}{\\raggedright$" + breakable(term) + "$}";
  }

  /** A closed term in math mode, with a possible line break at each application. */
  public static String breakable(Term term) {
    return NOTATION.term(term, _ -> "_", MAX_PARAGRAPH).replace("\\,", "\\,\\allowbreak\n");
  }

  /** Escapes any text for LaTeX's text mode. */
  public static String text(String text) {
    var escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                escaped.append(
                    switch (c) {
                      case '#', '$', '%', '&', '_' -> "\\" + Character.toString(c);
                      case '\\', '{', '}', '^', '~', '<', '>', '|', '"' ->
                          "\\texttt{\\char" + c + "}";
                      case '[', ']', '-', '`', '*' -> "{" + Character.toString(c) + "}";
                      case 'λ' -> "$\\lambda$";
                      case '¬' -> "$\\neg$";
                      case '★' -> "$\\star$";
                      case '…' -> "\\ldots{}";
                      default ->
                          GREEK.indexOf(c) >= 0
                              ? "$" + letter(c) + "$"
                              : Character.isISOControl(c)
                                  ? " "
                                  : Names.ascii(Character.toString(c));
                    }));
    return escaped.toString();
  }

  /**
   * The preamble of a file that can be compiled alone, or be input into a document. Compiled alone,
   * the file puts each {@code \lampage} on a page of exactly its size.
   */
  public static String begin(String macros) {
    return """
        %% Compile this file as it is, or \\input it in a document. There, what is wider than
        %% the text is scaled down if graphicx is loaded.
        %s\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax
          \\providecommand{\\lampage}[1]{\\par\\medskip\\noindent\\makebox[\\linewidth]{\\setbox0=\\hbox{#1}%%
            \\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth
              \\setbox0=\\hbox{\\resizebox{\\linewidth}{!}{\\box0}}\\fi\\fi\\box0}\\par\\medskip}%%
          \\def\\lamend{}%%
        \\else
          \\documentclass{article}
          \\newcommand{\\lampage}[1]{\\setbox0=\\hbox{#1}%%
            \\pdfpagewidth=\\dimexpr\\wd0+2cm\\relax \\pdfpageheight=\\dimexpr\\ht0+\\dp0+2cm\\relax
            \\hoffset=\\dimexpr1cm-1in\\relax \\voffset=\\hoffset \\shipout\\box0}
          \\def\\lamend{\\end{document}}
          \\begin{document}
        \\fi
        """
        .formatted(macros);
  }

  public static String page(String contents) {
    return "\\lampage{%\n" + contents.stripTrailing() + "}\n";
  }

  public static String end() {
    return "\\lamend\n";
  }

  /** A document of one page. */
  public static String document(String contents) {
    return begin("") + page(contents) + end();
  }
}
