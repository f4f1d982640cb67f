package lam.read.spelling;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import lam.read.spelling.Evidence.Word;
import lam.read.syntax.Heads;
import lam.read.syntax.Letters;
import lam.read.syntax.Lexer;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.read.syntax.ParseTree;
import lam.read.syntax.Spelling;
import lam.read.syntax.Spelling.Script;
import lam.read.syntax.Spelling.Style;
import lam.read.syntax.Typeset;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Remedy;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Decides which spelling a text is written in. The plain spelling is parsed first, and is kept
 * unless it fails or is clearly a misreading, so an ordinary source is parsed only once. The
 * alternatives are tried in a fixed order: LaTeX, de Bruijn indices, one letter for each name.
 */
public final class Ambiguity {
  private static final String LATEX = "LaTeX";

  /**
   * The chosen tree with its notes and warnings. If no spelling parses, it is the likeliest one.
   */
  public record Choice(ParseTree tree, List<Remark> remarks) {}

  private final Span text;
  private final Function<Spelling, ParseTree> parse;
  private final Function<ParseTree, String> show;
  private final Runnable poll;

  /** The spellings that replaced the plain one, as the note to the user names them. */
  private final List<String> respellings = new ArrayList<>();

  /** Warnings about places that could also be read in another spelling. */
  private final List<Diagnostic> warnings = new ArrayList<>();

  /** {@code show} prints a part of a tree that its spelling has changed, for notes and warnings. */
  public Ambiguity(
      Span text,
      Function<Spelling, ParseTree> parse,
      Function<ParseTree, String> show,
      Runnable poll) {
    this.text = text;
    this.parse = parse;
    this.show = show;
    this.poll = poll;
  }

  /**
   * Chooses the spelling, with as few parses as possible.
   *
   * @param forced whether the text must be read in the dialect {@code from}; otherwise that dialect
   *     only settles doubtful cases
   */
  public Choice settle(@Nullable Dialect from, boolean forced, Joined joined) {
    Style variables =
        !forced
            ? Style.NAMES
            : from == Dialect.LETTERS
                ? Style.LETTERS
                : from == Dialect.DEBRUIJN ? Style.INDICES_FROM_1 : Style.NAMES;
    Evidence best = script(attempt(Spelling.PLAIN.with(variables)), from == Dialect.LAM);
    if (variables == Style.NAMES && from != Dialect.LAM) {
      best = letters(indices(best, from == Dialect.DEBRUIJN), from == Dialect.LETTERS, joined);
    }
    if (best.hasSchemeLambda) {
      respellings.add("Scheme");
    }
    var remarks = new ArrayList<Remark>();
    if (best.parses() && !respellings.isEmpty() && (from == null || from.isBinary())) {
      String how = String.join(" with ", respellings);
      String where = text.file().name() + (isWholeFile() ? "" : ":" + text.line());
      String message = "%s is read as %s: %s".formatted(where, how, show.apply(best.tree));
      remarks.add(new Remark(Remark.Kind.NOTE, new Diagnostic(message, null, null)));
    }
    Stream.concat(best.tree.warnings().stream(), warnings.stream())
        .forEach(warning -> remarks.add(new Remark(Remark.Kind.WARNING, warning)));
    return new Choice(best.tree, remarks);
  }

  private boolean isWholeFile() {
    return text.start() == 0 && text.end() == text.file().text().length() && text.line() == 1;
  }

  /** Parses the text in one spelling. Indices count from 0 if a 0 occurs, and otherwise from 1. */
  private Evidence attempt(Spelling spelling) {
    boolean zero = spelling.hasIndices() && survey(spelling).hasZero;
    return new Evidence(parse.apply(zero ? spelling.with(Style.INDICES_FROM_0) : spelling), poll);
  }

  /** Chooses between plain characters, other letters for λ, and LaTeX. */
  private Evidence script(Evidence plain, boolean longNames) {
    boolean latex = plain.showsLatex() && !longNames;
    boolean lambdaLetter = plain.free.stream().anyMatch(it -> Typeset.hasLambdaLetter(it.text()));
    if (plain.parses() && !latex && !lambdaLetter) {
      return plain;
    }
    Evidence best = plain;
    Set<Integer> named = plain.parses() ? plain.namedLambdas : Set.of();
    for (Script script : Typeset.scriptsOf(text)) {
      Evidence other = attempt(new Spelling(script, plain.tree.spelling().variables(), named));
      if (other.parses()) {
        if (plain.parses() && latex) {
          respellings.add(LATEX);
        }
        return other;
      } else if (best.parses() ? lambdaLetter : isLikelier(other, best)) {
        best = other;
      }
    }
    return best;
  }

  /**
   * Of two spellings that fail, the one that gets further is probably the intended one. If both
   * stop at the same mistake, it is the one that finds fewer after that.
   */
  private static boolean isLikelier(Evidence one, Evidence other) {
    return progress(one) != progress(other)
        ? progress(one) > progress(other)
        : one.faults.size() < other.faults.size();
  }

  /** How far a failed parse got. */
  private static int progress(Evidence failed) {
    Fault fault = failed.faults.getFirst();
    return fault.kind() == Fault.Kind.INCOMPLETE
        ? Integer.MAX_VALUE
        : Objects.requireNonNull(fault.diagnostic().span()).start();
  }

  /** Chooses between names and de Bruijn indices. */
  private Evidence indices(Evidence named, boolean preferred) {
    if (named.parses() && named.possibleIndex == null) {
      return named;
    }
    var spellings = new ArrayList<>(List.of(Spelling.PLAIN));
    Typeset.scriptsOf(text).forEach(it -> spellings.add(new Spelling(it, Style.NAMES, Set.of())));
    Spelling spelling =
        spellings.stream().filter(it -> survey(it).isNameless).findFirst().orElse(null);
    if (spelling == null) {
      return named;
    }
    Evidence nameless = attempt(spelling.with(Style.INDICES_FROM_1));
    if (!named.parses() || (preferred && nameless.parses())) {
      respellings.add("de Bruijn notation");
      return nameless;
    } else if (nameless.parses()) {
      warnings.add(
          new Diagnostic(
                  "this is read as the name of a binder, not as de Bruijn notation",
                  named.possibleIndex,
                  "a dot after the binder ends this warning")
              .offering(Remedy.DE_BRUIJN, show.apply(nameless.tree)));
    }
    return named;
  }

  private record Survey(boolean isNameless, boolean hasZero) {}

  /** Scans the tokens. A text is nameless if it has λs and numbers, but no certain binder. */
  private Survey survey(Spelling spelling) {
    var lexer = new Lexer(text, spelling, poll);
    boolean lambdas = false;
    boolean numbers = false;
    boolean binders = false;
    boolean zero = false;
    for (Token token = lexer.next(); token.kind() != Kind.END; token = lexer.next()) {
      Token next = lexer.peek(0);
      if (token.kind() == Kind.BAD) {
        return new Survey(false, zero);
      } else if (token.kind() == Kind.LAMBDA) {
        lambdas = true;
        binders |= next.kind() == Kind.NAME && !Names.isNumber(next.text());
      } else if (token.kind() == Kind.NAME) {
        binders |= Heads.isSeparator(next.kind()) || next.kind() == Kind.COMMA;
        boolean index = Names.isNumber(token.text()) && next.kind() != Kind.EQUALS;
        numbers |= index;
        zero |= index && token.text().chars().allMatch(c -> c == '0');
      }
    }
    return new Survey(lambdas && numbers && !binders, zero);
  }

  /** Chooses between whole names and one letter for each name. */
  private Evidence letters(Evidence whole, boolean preferred, Joined joined) {
    Word together = joined == Joined.NAME ? null : firstRunTogether(whole);
    if (whole.tree.spelling().hasIndices()
        || (whole.free.isEmpty() && whole.definedLater.isEmpty() && !preferred && together == null)
        || !whole.allowsLetters()) {
      return whole;
    }
    Evidence split =
        attempt(whole.tree.spelling().with(preferred ? Style.LETTERS : Style.LETTERS_AND_WORDS));
    // A text with a syntax error is split into letters too, as long as the error stays the same.
    // Otherwise its letters would be reported as unknown names.
    if (!Objects.equals(firstError(split), firstError(whole))) {
      return whole;
    }
    NavigableSet<Integer> stillFree = new TreeSet<>();
    Stream.concat(split.free.stream(), split.definedLater.stream())
        .forEach(it -> stillFree.add(it.place().start()));
    // If splitting binds every name that is only defined later, it wins over those definitions.
    if (preferred
        || (!whole.definedLater.isEmpty() && split.definedLater.isEmpty())
        || (together != null && joined == Joined.LETTERS)
        || whole.free.stream().anyMatch(it -> isBound(it, within(stillFree, it), joined))) {
      respellings.add("one letter a name");
      warnings.clear();
      return split;
    }
    whole.free.stream()
        .filter(it -> isPartlyBound(it, within(stillFree, it)))
        .findFirst()
        .or(() -> Optional.ofNullable(together))
        .ifPresent(
            name ->
                warnings.add(
                    new Diagnostic(
                            "'%s' is read as one %sname"
                                .formatted(name.text(), whole.free.contains(name) ? "free " : ""),
                            name.place(),
                            "part its letters by spaces")
                        .offering(Remedy.LETTERS)
                        .offering(Remedy.PLAIN_NOTATION)));
    return whole;
  }

  private static @Nullable Diagnostic firstError(Evidence read) {
    return read.parses() ? null : read.faults.getFirst().diagnostic();
  }

  private static @Nullable Word firstRunTogether(Evidence whole) {
    return whole.joinedBinder != null
        ? whole.joinedBinder
        : whole.free.stream().filter(it -> Letters.runTogether(it.text())).findFirst().orElse(null);
  }

  private static Set<Integer> within(NavigableSet<Integer> places, Word name) {
    return places.subSet(name.place().start(), name.place().end());
  }

  /** Whether splitting binds enough of a free name's letters to justify that spelling. */
  private static boolean isBound(Word name, Set<Integer> freeLetters, Joined joined) {
    return freeLetters.isEmpty()
        || (joined == Joined.LETTERS_IF_BOUND
            && Letters.runTogether(name.text())
            && !Letters.isPronounceable(name.text())
            && freeLetters.size() < Letters.count(name.text()));
  }

  /**
   * Whether a free name deserves a warning, as {@code xy} does under λx. Its first letter or half
   * of its letters must be bound. A name that looks like a word needs its first letter and a
   * majority.
   */
  private static boolean isPartlyBound(Word name, Set<Integer> freeLetters) {
    String text = name.text();
    int letters = Letters.count(text);
    boolean firstIsBound = !freeLetters.contains(name.place().start());
    if (Letters.looksLikeAWord(text)
        || (text.matches("[^aeiouA-Z].*") && Letters.isPronounceable(text))) {
      // Three letters that start with a capital, such as Kab, are probably a combinator applied.
      boolean combinator = letters == 3 && Character.isUpperCase(text.codePointAt(0));
      return firstIsBound && (combinator || 2 * freeLetters.size() < letters);
    }
    return firstIsBound || (Letters.areSeveral(text) && 2 * freeLetters.size() <= letters);
  }
}
