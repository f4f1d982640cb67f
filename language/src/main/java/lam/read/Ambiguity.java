package lam.read;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lam.read.Lexer.Kind;
import lam.read.Lexer.Token;
import lam.read.Spelling.Script;
import lam.read.Spelling.Style;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Settles which spelling a text is in. The plain one is tried first, and stands unless it fails or
 * is clearly a misreading. So an ordinary source is read once.
 */
final class Ambiguity {
  private static final String LATEX = "LaTeX";

  private final Span text;
  private final Definitions definitions;
  private final Consumer<Attempt> read;
  private final List<Remark> remarks;
  private final Joined joined;

  /** How the reading differs from the plain one, in the words of the note. */
  private final List<String> corrections = new ArrayList<>();

  Ambiguity(
      Span text,
      Definitions definitions,
      Consumer<Attempt> read,
      List<Remark> remarks,
      Joined joined) {
    this.text = text;
    this.definitions = definitions;
    this.read = read;
    this.remarks = remarks;
    this.joined = joined;
  }

  /**
   * The reading that stands. It throws the fault of the likeliest one if none does.
   *
   * @param forced whether the text is in the dialect, or only leans to it where there is doubt
   */
  Attempt settle(@Nullable Dialect from, boolean forced) {
    Style variables =
        !forced
            ? Style.NAMES
            : from == Dialect.LETTERS
                ? Style.LETTERS
                : from == Dialect.DEBRUIJN ? Style.INDICES_FROM_1 : Style.NAMES;
    Attempt best = script(attempt(Spelling.PLAIN.with(variables)), from == Dialect.LAM);
    if (variables == Style.NAMES && from != Dialect.LAM) {
      best = letters(indices(best, from == Dialect.DEBRUIJN), from == Dialect.LETTERS);
    }
    if (best.fault != null) {
      throw best.fault;
    } else if (best.hasSchemeLambda) {
      corrections.add("Scheme");
    }
    if (!corrections.isEmpty() && (from == null || from.isBinary())) {
      String how = String.join(" with ", corrections);
      String where = text.file().name() + (isWholeFile() ? "" : ":" + text.line());
      String message = "%s is read as %s: %s".formatted(where, how, best.shown);
      remarks.add(new Remark(Remark.Kind.NOTE, new Diagnostic(message, null, null)));
    }
    best.warnings.forEach(warning -> remarks.add(new Remark(Remark.Kind.WARNING, warning)));
    return best;
  }

  private boolean isWholeFile() {
    return text.start() == 0 && text.end() == text.file().text().length();
  }

  private Attempt attempt(Spelling spelling) {
    boolean zero = spelling.hasIndices() && survey(spelling).hasZero;
    var attempt =
        new Attempt(text, zero ? spelling.with(Style.INDICES_FROM_0) : spelling, definitions);
    try {
      read.accept(attempt);
    } catch (Fault fault) {
      Span place = fault.diagnostic().span();
      // No spelling of this text mends a file that it imports.
      if (place == null || !place.file().equals(text.file()) || fault.kind() == Fault.Kind.USAGE) {
        throw fault;
      }
      attempt.fault = fault;
    }
    return attempt;
  }

  private Attempt script(Attempt plain, boolean longNames) {
    boolean latex = plain.hasLatexLambda && !longNames;
    boolean lambdaLetter = plain.free.stream().anyMatch(it -> Typeset.hasLambdaLetter(it.text()));
    if (plain.reads() && !latex && !lambdaLetter) {
      return plain;
    }
    Attempt best = plain;
    Set<Integer> named = plain.reads() ? plain.namedLambdas : Set.of();
    for (Script script : Typeset.scriptsOf(text)) {
      Attempt other = attempt(new Spelling(script, plain.spelling.variables(), named));
      if (other.reads()) {
        if (plain.reads() && latex) {
          corrections.add(LATEX);
        }
        return other;
      } else if (best.reads() ? lambdaLetter : progress(other) > progress(best)) {
        best = other;
      }
    }
    return best;
  }

  /** Of two faults the later is the likelier, and the end of the text is the latest. */
  private static int progress(Attempt failed) {
    Fault fault = Objects.requireNonNull(failed.fault);
    return fault.kind() == Fault.Kind.INCOMPLETE
        ? Integer.MAX_VALUE
        : Objects.requireNonNull(fault.diagnostic().span()).start();
  }

  private Attempt indices(Attempt named, boolean preferred) {
    if (named.reads() && named.doubtfulBinder == null) {
      return named;
    }
    var spellings = new ArrayList<>(List.of(Spelling.PLAIN));
    Typeset.scriptsOf(text).forEach(it -> spellings.add(new Spelling(it, Style.NAMES, Set.of())));
    Spelling spelling =
        spellings.stream().filter(it -> survey(it).isNameless).findFirst().orElse(null);
    if (spelling == null) {
      return named;
    }
    Attempt nameless = attempt(spelling.with(Style.INDICES_FROM_1));
    if (!named.reads() || (preferred && nameless.reads())) {
      corrections.add("de Bruijn notation");
      return nameless;
    } else if (nameless.reads()) {
      named.warnings.add(
          new Diagnostic(
              "this is read as the name of a binder, not as de Bruijn notation",
              named.doubtfulBinder,
              "--from debruijn reads "
                  + nameless.shown
                  + "; a dot after the binder ends this warning"));
    }
    return named;
  }

  private record Survey(boolean isNameless, boolean hasZero) {}

  /** A text is nameless if it has λs and numbers, and no λ has a binder that is surely one. */
  private Survey survey(Spelling spelling) {
    var lexer = new Lexer(text, spelling);
    boolean lambdas = false;
    boolean numbers = false;
    boolean binders = false;
    boolean zero = false;
    try {
      for (Token token = lexer.next(); token.kind() != Kind.END; token = lexer.next()) {
        Token next = lexer.peek(0);
        if (token.kind() == Kind.LAMBDA) {
          lambdas = true;
          binders |= next.kind() == Kind.NAME && !Names.isNumber(next.text());
        } else if (token.kind() == Kind.NAME) {
          binders |= Heads.isSeparator(next.kind()) || next.kind() == Kind.COMMA;
          boolean index = Names.isNumber(token.text()) && next.kind() != Kind.EQUALS;
          numbers |= index;
          zero |= index && token.text().chars().allMatch(c -> c == '0');
        }
      }
    } catch (Fault _) {
      return new Survey(false, zero);
    }
    return new Survey(lambdas && numbers && !binders, zero);
  }

  private Attempt letters(Attempt whole, boolean preferred) {
    Token together = joined == Joined.NAME ? null : firstRunTogether(whole);
    if (!whole.reads()
        || whole.spelling.hasIndices()
        || (whole.free.isEmpty() && !preferred && together == null)
        || !whole.letters.arePlausible(
            whole.free.stream().map(Token::text).collect(Collectors.toSet()))) {
      return whole;
    }
    Attempt cut = attempt(whole.spelling.with(preferred ? Style.LETTERS : Style.LETTERS_AND_WORDS));
    if (!cut.reads()) {
      return whole;
    }
    NavigableSet<Integer> stillFree = new TreeSet<>();
    cut.free.forEach(it -> stillFree.add(it.at()));
    if (preferred
        || (together != null && joined == Joined.LETTERS)
        || whole.free.stream().anyMatch(it -> within(stillFree, it).isEmpty())) {
      corrections.add("one letter a name");
      return cut;
    }
    whole.free.stream()
        .filter(it -> isPartlyBound(it, within(stillFree, it)))
        .findFirst()
        .or(() -> Optional.ofNullable(together))
        .ifPresent(
            name ->
                whole.warnings.add(
                    new Diagnostic(
                        "'%s' is read as one %sname"
                            .formatted(name.text(), whole.free.contains(name) ? "free " : ""),
                        text.file().span(name.start(), name.end()),
                        "part its letters by spaces, or use --from letters; --from lam ends this warning")));
    return whole;
  }

  private static @Nullable Token firstRunTogether(Attempt whole) {
    return whole.joinedBinder != null
        ? whole.joinedBinder
        : whole.free.stream().filter(it -> Letters.runTogether(it.text())).findFirst().orElse(null);
  }

  private static Set<Integer> within(NavigableSet<Integer> places, Token name) {
    return places.subSet(name.at(), name.at() + name.length());
  }

  /** As {@code xy} is under λx: by its first letter or half of them, and a word by most. */
  private static boolean isPartlyBound(Token name, Set<Integer> freeLetters) {
    String text = name.text();
    int letters = Letters.count(text);
    boolean firstIsBound = !freeLetters.contains(name.at());
    if (Letters.looksLikeAWord(text)) {
      // In Kab the first letter is a combinator.
      boolean combinator = letters == 3 && Character.isUpperCase(text.codePointAt(0));
      return firstIsBound && (combinator || 2 * freeLetters.size() < letters);
    }
    return firstIsBound || (Letters.areSeveral(text) && 2 * freeLetters.size() <= letters);
  }
}
