package lam.read;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lam.read.syntax.Typeset;
import lam.request.Judgment;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Notation;
import lam.term.Remedy;
import lam.term.Size;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code Γ |- t : A}, in ASCII, in LaTeX, or in the signs that judgments are printed with.
 */
public final class JudgmentReader {
  private static final String FORM = "a judgment reads x:[*]^1 |- t : [*]^1 -> *";

  /** Detects a closure, state or environment where a term should be, to give a better error. */
  private static final Pattern STATE = Pattern.compile("\\s*+(\\[|\\([^,#\\n-]*+,)");

  /** Detects a weight on the turnstile. A ^ before a name is not one, since it spells λ. */
  private static final Pattern WEIGHT = Pattern.compile("\\^(\\s*+\\d|[({])");

  /** Detects LaTeX in the context or the type. The term's own spelling is detected separately. */
  private static final Pattern LATEX =
      Pattern.compile(
          "\\\\vdash|\\{:}|]\\^\\{|(\\\\(star|ast)\\b|\\\\(to|rightarrow)\\s*+[\\[*★])");

  /** The weights that lam's LaTeX output puts on a turnstile, after translation to plain text. */
  private static final Pattern WEIGHTS =
      Pattern.compile("⊢(?:\\^(?:\\d++|\\([\\d, ]++\\))|[₀-₉]++){1,2}");

  /** Parsing a number takes quadratic time, so the digits of an index are limited. */
  private static final int MAX_DIGITS = 100_000;

  /** A type being read: the multisets before its arrows so far, and the elements of the next. */
  private record Open(List<Multi> arguments, List<Linear> elements) {
    Open() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  private final SourceFile file;
  private final String text;
  private @Nullable TypeSystem system;
  private int position;

  private JudgmentReader(SourceFile file, @Nullable TypeSystem system) {
    this.file = file;
    this.system = system;
    text = file.text();
  }

  /** A judgment, with the notes and warnings about its term. */
  public record Read(Judgment judgment, List<Remark> remarks) {}

  /**
   * Reads a judgment. If {@code system} is null, the first index decides between closure and split
   * types.
   */
  public static Read read(
      SourceFile file, @Nullable TypeSystem system, SourceReader reader, Definitions definitions) {
    if (!LATEX.matcher(file.text()).find()) {
      return new JudgmentReader(file, system).judgment(reader, definitions);
    }
    String shown = Typeset.show(file.whole());
    String bare = WEIGHTS.matcher(shown).replaceFirst("⊢ ");
    Read read =
        new JudgmentReader(new SourceFile(file.name(), null, bare), system)
            .judgment(reader, definitions);
    var remarks = new ArrayList<>(read.remarks);
    if (!bare.equals(shown)) {
      String message = "the weights on the turnstile are left out: lam works them out";
      remarks.add(new Remark(Remark.Kind.NOTE, new Diagnostic(message, null, null)));
    }
    return new Read(read.judgment, remarks);
  }

  private Read judgment(SourceReader reader, Definitions definitions) {
    var gamma = new LinkedHashMap<String, Multi>();
    while (!take("|-", "⊢")) {
      if (!gamma.isEmpty() && !take(",")) {
        throw expected("',' or '|-'");
      }
      int start = skipBlanks();
      String name = name();
      if (gamma.put(name, multi()) != null) {
        throw new Fault(
            Fault.Kind.SYNTAX,
            "'" + name + "' is in the context twice",
            file.span(start, position),
            null);
      }
    }
    if (WEIGHT.matcher(text).region(skipBlanks(), text.length()).lookingAt()) {
      throw expected("a term", "leave the weight out: lam works it out, and shows it");
    }
    // The last colon starts the type: a term may contain one, as in lambda x: x, but a type cannot.
    int start = position;
    position = text.lastIndexOf(':');
    if (position < start) {
      position = text.length();
      throw expected("':' and a type");
    }
    SourceReader.Subject subject =
        subject(
            file.span(start, position++),
            List.copyOf(gamma.keySet()).reversed(),
            reader,
            definitions);
    Type type = wholeType();
    if (skipBlanks() < text.length()) {
      throw expected("the end of the judgment");
    }
    Multi[] types = List.copyOf(gamma.values()).reversed().toArray(Multi[]::new);
    var context = new TypeContext(IntStream.range(0, types.length).toArray(), types);
    TypeSystem chosen = Objects.requireNonNullElse(system, TypeSystem.CLOSURE);
    return new Read(
        new Judgment(chosen, subject.names(), context, subject.term(), type), subject.remarks());
  }

  private SourceReader.Subject subject(
      Span span, List<String> context, SourceReader reader, Definitions definitions) {
    try {
      return reader.subject(span, context, definitions);
    } catch (Fault fault) {
      if (!STATE.matcher(text).region(span.start(), span.end()).lookingAt()) {
        throw fault;
      }
      throw new Fault(
              Fault.Kind.SYNTAX,
              "only a term's judgment can be searched for",
              span,
              "terms group with ( )")
          .offering(Remedy.TYPE_STATE);
    }
  }

  /** Reads the judgment's type, which with closure or split types may be a bare multiset. */
  private Type wholeType() {
    int start = skipBlanks();
    if (system != TypeSystem.MULTI && text.startsWith("[", start)) {
      Multi uses = multi();
      if (skipBlanks() == text.length()) {
        return uses;
      }
      position = start;
    }
    return linear();
  }

  private String name() {
    int start = position;
    position = Names.end(text, start, text.length());
    String name = Names.read(text.substring(start, position));
    if (!Names.isName(name) || !take(":")) {
      position = start;
      throw expected("a variable with its type, or '|-'");
    }
    return name;
  }

  private Multi multi() {
    if (!take("[")) {
      throw expected("a multiset, such as [*]");
    }
    var elements = new ArrayList<Linear>();
    while (!take("]")) {
      if (!elements.isEmpty() && !take(",")) {
        throw expected("',' or ']'");
      }
      elements.add(linear());
    }
    return new Multi(index(), elements);
  }

  private Linear linear() {
    var open = new ArrayDeque<>(List.of(new Open()));
    while (true) {
      if (take("[")) {
        if (take("]")) {
          closeMultiset(open.element());
        } else {
          open.push(new Open());
        }
        continue;
      } else if (!take("*", "★", "⋆")) {
        throw expected(
            "'*' or a multiset",
            text.startsWith("(", position)
                ? "types need no parentheses: -> groups to the right"
                : FORM);
      } else if (text.startsWith("->", skipBlanks()) || text.startsWith("→", position)) {
        throw expected(
            "the end of the type", "the left side of an arrow is a multiset, as in [*]^1 -> *");
      }
      Linear type = Type.Star.STAR;
      for (Multi argument : open.pop().arguments.reversed()) {
        type = new Arrow(argument, type);
      }
      if (open.isEmpty()) {
        return type;
      }
      open.element().elements.add(type);
      if (take(",")) {
        open.push(new Open());
      } else if (take("]")) {
        closeMultiset(open.element());
      } else {
        throw expected("',' or ']'");
      }
    }
  }

  private void closeMultiset(Open type) {
    type.arguments.add(new Multi(index(), type.elements));
    type.elements.clear();
    if (!take("->", "→")) {
      throw expected("'->' after the multiset");
    }
  }

  private Size index() {
    int start = skipBlanks();
    boolean raised =
        position < text.length() && Notation.SUPERSCRIPT_DIGITS.indexOf(text.charAt(position)) >= 0;
    TypeSystem written =
        !raised && !take("^")
            ? TypeSystem.MULTI
            : !raised && take("(") ? TypeSystem.SPLIT : TypeSystem.CLOSURE;
    system = system == null ? (written.hasIndices() ? written : TypeSystem.CLOSURE) : system;
    if (written != system) {
      throw new Fault(
              Fault.Kind.SYNTAX,
              switch (system.measure()) {
                case SIZES -> "a closure type needs an index here, such as ^1";
                case SPLIT_SIZES -> "a split type needs a pair here, such as ^(1,0)";
                case NOTHING -> "multi types have no index";
              },
              file.span(start, position),
              null)
          .offering(Remedy.OTHER_TYPES);
    } else if (!written.hasIndices()) {
      return Size.ZERO;
    }
    Exact program = number(raised ? Notation.SUPERSCRIPT_DIGITS : "0123456789");
    Size index = new Size(program, written.isSplit() ? secondOfPair() : Exact.ZERO);
    if (index.total().isZero()) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "an index must be at least 1",
          file.span(start, position),
          "it is the size of a closure");
    }
    return index;
  }

  private Exact secondOfPair() {
    if (!take(",")) {
      throw expected("','");
    }
    Exact second = number("0123456789");
    if (!take(")")) {
      throw expected("')'");
    }
    return second;
  }

  private Exact number(String digits) {
    var plain = new StringBuilder();
    for (skipBlanks();
        position < text.length() && digits.indexOf(text.charAt(position)) >= 0;
        position++) {
      plain.append(digits.indexOf(text.charAt(position)));
    }
    if (plain.isEmpty() || plain.length() > MAX_DIGITS) {
      throw expected(
          plain.isEmpty() ? "a number" : "a number of at most " + MAX_DIGITS + " digits");
    }
    return Exact.of(new BigInteger(plain.toString()));
  }

  private int skipBlanks() {
    while (position < text.length() && Text.isBlank(text.charAt(position))) {
      position++;
    }
    return position;
  }

  private boolean take(String... spellings) {
    skipBlanks();
    for (String spelling : spellings) {
      if (text.startsWith(spelling, position)) {
        position += spelling.length();
        return true;
      }
    }
    return false;
  }

  private Fault expected(String what) {
    return expected(what, FORM);
  }

  private Fault expected(String what, String hint) {
    int end = position < text.length() ? text.offsetByCodePoints(position, 1) : position;
    return new Fault(Fault.Kind.SYNTAX, "expected " + what, file.span(position, end), hint);
  }
}
