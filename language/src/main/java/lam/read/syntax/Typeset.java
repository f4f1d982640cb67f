package lam.read.syntax;

import static java.util.Map.entry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.read.syntax.Spelling.Script;
import lam.term.Names;
import lam.term.Notation;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/**
 * Translates LaTeX to the characters that it would display, so that the ordinary scanner can read
 * it. A source map records where each character came from, for error messages.
 */
public final class Typeset {
  /**
   * Variants of λ that Unicode counts as letters, so that the plain spelling lexes them as names.
   */
  private static final Pattern LAMBDA_LETTER = Pattern.compile("[𝜆𝛌𝝀𝝺𝞴ƛ]");

  private static final Map<String, String> SIGNS =
      Map.ofEntries(
          entry("lambda", "λ"),
          entry("uplambda", "λ"),
          entry("textlambda", "λ"),
          entry("ldotp", "."),
          entry("cdot", "·"),
          entry("bullet", "·"),
          entry("to", "→"),
          entry("rightarrow", "→"),
          entry("longrightarrow", "→"),
          entry("Rightarrow", "⇒"),
          entry("mapsto", "↦"),
          entry("equiv", "≡"),
          entry("triangleq", "≡"),
          entry("coloneqq", "≡"),
          entry("vdash", "⊢"),
          entry("star", "★"),
          entry("ast", "*"),
          entry("colon", ":"),
          entry("prime", "'"),
          entry("lbrack", "["),
          entry("rbrack", "]"),
          entry("land", "∧"),
          entry("lor", "∨"),
          entry("lnot", "¬"),
          entry("varphi", "φ"),
          entry("varepsilon", "ε"),
          entry("ldots", "…"),
          entry("cdots", "…"),
          entry("dots", "…"));

  private static final Pattern SPACE =
      Pattern.compile("q?quad|(neg)?(en|thin|med|thick)?space|enskip|hfill?");

  /** Commands that display nothing. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "left|right|[bB]igg?[lr]?|allowbreak|(display|text|script)style|nobreak|limits|nonumber|notag|underline|overline"
              + "|underbrace|ensuremath|mathord|mathpunct|mathbin|mathrel|mathop|bf|it|rm|sf|tt|sc|cal");

  private static final Pattern FONT =
      Pattern.compile(
          "(math|text)(it|rm|sf|tt|bf|sc|sl|up|cal|bb|frak|scr|normal)|text|emph|mbox|operatorname|boldsymbol|bm");

  /** Invisible commands that are also everyday variable names, and so are no evidence of LaTeX. */
  private static final Set<String> PLAIN_WORDS =
      Set.of("left", "right", "big", "Big", "space", "limits");

  private static final Pattern COMMAND = Pattern.compile("\\\\([a-zA-Z]++)");
  private static final Pattern LAYOUT =
      Pattern.compile(
          "\\\\(begin|end|label|tag|hspace)\\*?\\{[^{}\\n]*+}"
              + "|\\\\parbox\\{\\\\linewidth}|\\\\raggedright");
  private static final Pattern CHARACTER = Pattern.compile("\\\\char(\\d{2,3})");
  private static final Pattern SUBSCRIPT = Pattern.compile("_(?:\\{ *+(\\d++) *+}|(\\d++))");
  private static final Pattern PRIMES = Pattern.compile("\\^(?=\\{?\\\\prime)");
  private static final Pattern FULL_STOP = Pattern.compile("(?m)[.,] *+$");
  private static final Pattern MARKUP = Pattern.compile("\\$|_\\{|\\\\[,;:!)\\]]");

  /** Finds the term in a document that lam itself has written: the first formula on the page. */
  private static final Pattern PAGE =
      Pattern.compile(
          "\\\\lampage\\{%\\s++(?:\\\\begin\\{tabular}\\{l}\\s++)?"
              + "(?:\\\\parbox\\{\\\\linewidth}\\{\\\\raggedright)?(\\$[^$]*+\\$)");

  private final String source;
  private final Set<Integer> namedLambdas;
  private final int begin;
  private final int end;
  private final Matcher matcher;
  private final StringBuilder shown = new StringBuilder();
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int position;

  /** For each open brace, whether it holds a name in a font of its own. */
  private final ArrayDeque<Boolean> groups = new ArrayDeque<>();

  private boolean inFormula;

  Typeset(Span span, Spelling spelling, Runnable poll) {
    source = span.file().text();
    namedLambdas = spelling.namedLambdas();
    boolean latex = spelling.script() == Script.LATEX;
    matcher = in(span, PAGE);
    boolean page = latex && matcher.find();
    begin = page ? matcher.start(1) : span.start();
    end = page ? matcher.end(1) : span.end();
    position = begin;
    for (int steps = 1; position < end; steps++) {
      if (steps % Surroundings.POLL_EVERY == 0) {
        poll.run();
      }
      if (!verbatim() && !lambda() && !(latex && markup())) {
        copy(position + 1);
      }
    }
  }

  /** The scripts that the text shows signs of, with the likelier one first. */
  public static List<Script> scriptsOf(Span span) {
    var scripts = new ArrayList<Script>();
    if (in(span, MARKUP).find()
        || in(span, COMMAND).results().anyMatch(it -> meaning(it.group(1)) != null)) {
      scripts.add(Script.LATEX);
    }
    if (in(span, LAMBDA_LETTER).find()
        || span.file().text().indexOf("\\lambda", span.start(), span.end()) >= 0) {
      scripts.add(Script.LAMBDAS);
    }
    return scripts;
  }

  /** Whether a command only makes space or sets a font. Those that size brackets do not count. */
  static boolean isLayout(String command) {
    return command.length() > 1
        && !PLAIN_WORDS.contains(command)
        && Objects.requireNonNullElse(meaning(command), "?").isBlank();
  }

  /** A short text as LaTeX would show it. */
  public static String show(Span span) {
    return new Typeset(span, new Spelling(Script.LATEX, Spelling.Style.NAMES, Set.of()), () -> {})
        .text();
  }

  public static boolean hasLambdaLetter(String name) {
    return LAMBDA_LETTER.matcher(name).find();
  }

  private static Matcher in(Span span, Pattern pattern) {
    return pattern.matcher(span.file().text()).region(span.start(), span.end());
  }

  String text() {
    return shown.toString();
  }

  /** The file offset at which the displayed character {@code index} starts. */
  int start(int index) {
    return starts[index];
  }

  /** The file offset at which the displayed character before {@code index} ends. */
  int end(int index) {
    return index == 0 ? begin : ends[index - 1];
  }

  /** Copies a comment or a string unchanged. Returns false if none starts here. */
  private boolean verbatim() {
    char c = source.charAt(position);
    int stop =
        c == '"' || c == '“'
            ? Math.abs(Delimiters.quoteEnd(source, position, end, false))
            : Delimiters.commentEnd(source, position, end);
    boolean found = stop < 0 || stop > position;
    copy(stop < 0 ? end : stop);
    return found;
  }

  /** Translates a spelling of λ. Returns false if none starts here. */
  private boolean lambda() {
    if (source.charAt(position) > 0x7F && sees(LAMBDA_LETTER)) {
      return show("λ", matcher.end());
    } else if (source.charAt(position) != '\\') {
      return false;
    } else if (source.startsWith("\\\\lambda", position) && !namedLambdas.contains(position)) {
      return show("", position + 1);
    } else if (!sees(COMMAND) || !matcher.group(1).equals("lambda")) {
      return false;
    } else if (namedLambdas.contains(position) || namedLambdas.contains(position - 1)) {
      copy(matcher.end());
      return true;
    }
    return show("λ", matcher.end());
  }

  /** Translates any other LaTeX markup. Returns false if none starts here. */
  private boolean markup() {
    int next = position + 1;
    return switch (source.charAt(position)) {
      case '\\' -> next < end && command(source.charAt(next));
      case '$' -> dollar();
      case '~' -> show(" ", next);
      case '&' -> show("", next);
      case '%' -> {
        while (next < end && !SourceFile.isLineEnd(source.charAt(next))) {
          next++;
        }
        yield show("", next);
      }
      case '^' -> sees(PRIMES) && show("", next);
      case '_' -> sees(SUBSCRIPT) && show(subscript(), matcher.end());
      case '{' -> {
        groups.push(false);
        yield show("", next);
      }
      case '}' -> {
        boolean goesOn = next < end && "'_^{}".indexOf(source.charAt(next)) >= 0;
        yield !groups.isEmpty() && show(groups.pop() && !goesOn ? " " : "", next);
      }
      default -> false;
    };
  }

  private String subscript() {
    var lowered = new StringBuilder();
    matcher.group().chars().filter(Character::isDigit).forEach(d -> lowered.append(lower(d)));
    return lowered.toString();
  }

  private static char lower(int digit) {
    return (char) ('₀' + digit - '0');
  }

  /**
   * Drops a $ that opens or closes a formula. Haskell's {@code f $ x} keeps it, and gets an error.
   */
  private boolean dollar() {
    int next = position + (source.startsWith("$$", position) && position + 2 <= end ? 2 : 1);
    int before = shown.length() - 1;
    while (before >= 0 && shown.charAt(before) == ' ') {
      before--;
    }
    boolean mayOpen =
        before < 0
            || "\n\r=≡≔;".indexOf(shown.charAt(before)) >= 0
            || source.startsWith("\\lambda", next);
    if (!inFormula && !(mayOpen && source.indexOf('$', next, end) >= 0)) {
      return false;
    }
    inFormula = !inFormula;
    // Punctuation after the formula belongs to the surrounding sentence.
    boolean fullStop = matcher.usePattern(FULL_STOP).region(next, end).lookingAt();
    return show("", inFormula ? afterSpaces(next) : fullStop ? next + 1 : next);
  }

  private boolean command(char first) {
    int next = position + 2;
    if (",;:! \t\n\r".indexOf(first) >= 0) {
      return show(" ", next);
    } else if ("()[]".indexOf(first) >= 0) {
      return show("", first == '(' || first == '[' ? afterSpaces(next) : next);
    } else if ("_&%".indexOf(first) >= 0) {
      return show(String.valueOf(first), next);
    } else if (first == '{' || first == '}') {
      return show(first == '{' ? "(" : ")", next);
    } else if (first == '\\') {
      // A row of an align counts as starting in column 1, however the file indents it.
      while (next < end && Text.isBlank(source.charAt(next))) {
        next++;
      }
      return show("\n", next);
    } else if (sees(LAYOUT)) {
      return show(matcher.group().startsWith("\\hspace") ? " " : "", matcher.end());
    } else if (sees(CHARACTER)) {
      return show(Character.toString(Integer.parseInt(matcher.group(1))), matcher.end());
    } else if (!sees(COMMAND)) {
      return false;
    }
    String name = matcher.group(1);
    next = matcher.end();
    if (FONT.matcher(name).matches() && next < end && source.charAt(next) == '{') {
      groups.push(true);
      boolean touches =
          !shown.isEmpty()
              && shown.charAt(shown.length() - 1) != '_'
              && Names.isNameCharacter(shown.codePointBefore(shown.length()));
      return show(touches ? " " : "", next + 1);
    }
    while (name.equals("allowbreak") && next < end && Text.isBlank(source.charAt(next))) {
      next++;
    }
    String meaning = meaning(name);
    return meaning != null && show(meaning, next);
  }

  /** What a command displays. Null for an unknown command, which is then read as λ and a binder. */
  private static @Nullable String meaning(String command) {
    int greek = Notation.GREEK_NAMES.indexOf(command);
    int symbol = Notation.SYMBOL_NAMES.indexOf(command);
    if (greek >= 0) {
      return Notation.GREEK.substring(greek, greek + 1);
    } else if (symbol >= 0) {
      return Notation.SYMBOLS.substring(symbol, symbol + 1);
    } else if (SPACE.matcher(command).matches()) {
      return " ";
    }
    boolean unseen = UNSEEN.matcher(command).matches() || FONT.matcher(command).matches();
    return unseen ? "" : SIGNS.get(command);
  }

  private int afterSpaces(int from) {
    int stop = from;
    while (stop < end && source.charAt(stop) == ' ') {
      stop++;
    }
    return stop;
  }

  private boolean sees(Pattern pattern) {
    return matcher.usePattern(pattern).region(position, end).lookingAt();
  }

  private void copy(int stop) {
    while (position < stop) {
      add(source.charAt(position), position + 1);
      position++;
    }
  }

  /**
   * Displays {@code text} for the source up to {@code stop}. Returns true, meaning "translated".
   */
  private boolean show(String text, int stop) {
    text.chars().forEach(c -> add((char) c, stop));
    position = stop;
    return true;
  }

  private void add(char c, int stop) {
    int index = shown.length();
    if (index == starts.length) {
      starts = Arrays.copyOf(starts, 2 * index);
      ends = Arrays.copyOf(ends, 2 * index);
    }
    starts[index] = position;
    ends[index] = stop;
    shown.append(c);
  }
}
