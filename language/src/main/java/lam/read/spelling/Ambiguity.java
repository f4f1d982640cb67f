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
import lam.read.syntax.Spelling;
import lam.read.syntax.Spelling.Script;
import lam.read.syntax.Spelling.Style;
import lam.read.syntax.Tree;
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
 * Settles which spelling a text is in. The plain one is tried first, and stands unless it fails or
 * is clearly a misreading. So an ordinary source is read once.
 */
public final class Ambiguity {
  private static final String LATEX = "LaTeX";

  /**
   * The tree that stands, and what there is to say about it. If none reads, it is the likeliest.
   */
  public record Choice(Tree tree, List<Remark> remarks) {}

  private final Span text;
  private final Function<Spelling, Tree> parse;
  private final Function<Tree, String> show;
  private final Runnable poll;

  /** How the reading differs from the plain one, in the words of the note. */
  private final List<String> corrections = new ArrayList<>();

  /** Where another reading is possible. */
  private final List<Diagnostic> doubts = new ArrayList<>();

  /** {@code show} gives a part of a tree to which its spelling made a difference. */
  public Ambiguity(
      Span text, Function<Spelling, Tree> parse, Function<Tree, String> show, Runnable poll) {
    this.text = text;
    this.parse = parse;
    this.show = show;
    this.poll = poll;
  }

  /**
   * Reads the text in as few spellings as it takes.
   *
   * @param forced whether the text is in the dialect, or only leans to it where there is doubt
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
      corrections.add("Scheme");
    }
    var remarks = new ArrayList<Remark>();
    if (best.reads() && !corrections.isEmpty() && (from == null || from.isBinary())) {
      String how = String.join(" with ", corrections);
      String where = text.file().name() + (isWholeFile() ? "" : ":" + text.line());
      String message = "%s is read as %s: %s".formatted(where, how, show.apply(best.tree));
      remarks.add(new Remark(Remark.Kind.NOTE, new Diagnostic(message, null, null)));
    }
    Stream.concat(best.tree.warnings().stream(), doubts.stream())
        .forEach(warning -> remarks.add(new Remark(Remark.Kind.WARNING, warning)));
    return new Choice(best.tree, remarks);
  }

  private boolean isWholeFile() {
    return text.start() == 0 && text.end() == text.file().text().length();
  }

  private Evidence attempt(Spelling spelling) {
    boolean zero = spelling.hasIndices() && survey(spelling).hasZero;
    return new Evidence(parse.apply(zero ? spelling.with(Style.INDICES_FROM_0) : spelling), poll);
  }

  private Evidence script(Evidence plain, boolean longNames) {
    boolean latex = plain.showsLatex() && !longNames;
    boolean lambdaLetter = plain.free.stream().anyMatch(it -> Typeset.hasLambdaLetter(it.text()));
    if (plain.reads() && !latex && !lambdaLetter) {
      return plain;
    }
    Evidence best = plain;
    Set<Integer> named = plain.reads() ? plain.namedLambdas : Set.of();
    for (Script script : Typeset.scriptsOf(text)) {
      Evidence other = attempt(new Spelling(script, plain.tree.spelling().variables(), named));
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
  private static int progress(Evidence failed) {
    Fault fault = failed.faults.getFirst();
    return fault.kind() == Fault.Kind.INCOMPLETE
        ? Integer.MAX_VALUE
        : Objects.requireNonNull(fault.diagnostic().span()).start();
  }

  private Evidence indices(Evidence named, boolean preferred) {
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
    Evidence nameless = attempt(spelling.with(Style.INDICES_FROM_1));
    if (!named.reads() || (preferred && nameless.reads())) {
      corrections.add("de Bruijn notation");
      return nameless;
    } else if (nameless.reads()) {
      doubts.add(
          new Diagnostic(
                  "this is read as the name of a binder, not as de Bruijn notation",
                  named.doubtfulBinder,
                  "a dot after the binder ends this warning")
              .offering(Remedy.DE_BRUIJN, show.apply(nameless.tree)));
    }
    return named;
  }

  private record Survey(boolean isNameless, boolean hasZero) {}

  /** A text is nameless if it has λs and numbers, and no λ has a binder that is surely one. */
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

  private Evidence letters(Evidence whole, boolean preferred, Joined joined) {
    Word together = joined == Joined.NAME ? null : firstRunTogether(whole);
    if (whole.tree.spelling().hasIndices()
        || (whole.free.isEmpty() && whole.early.isEmpty() && !preferred && together == null)
        || !whole.allowsLetters()) {
      return whole;
    }
    Evidence cut =
        attempt(whole.tree.spelling().with(preferred ? Style.LETTERS : Style.LETTERS_AND_WORDS));
    // A broken text is cut too, or its letters would be reported as unknown names.
    if (!Objects.equals(firstError(cut), firstError(whole))) {
      return whole;
    }
    NavigableSet<Integer> stillFree = new TreeSet<>();
    Stream.concat(cut.free.stream(), cut.early.stream())
        .forEach(it -> stillFree.add(it.place().start()));
    // A later definition is the last resort: where letters bind all such names, they stand.
    if (preferred
        || (!whole.early.isEmpty() && cut.early.isEmpty())
        || (together != null && joined == Joined.LETTERS)
        || whole.free.stream().anyMatch(it -> isBound(it, within(stillFree, it), joined))) {
      corrections.add("one letter a name");
      doubts.clear();
      return cut;
    }
    whole.free.stream()
        .filter(it -> isPartlyBound(it, within(stillFree, it)))
        .findFirst()
        .or(() -> Optional.ofNullable(together))
        .ifPresent(
            name ->
                doubts.add(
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
    return read.reads() ? null : read.faults.getFirst().diagnostic();
  }

  private static @Nullable Word firstRunTogether(Evidence whole) {
    return whole.joinedBinder != null
        ? whole.joinedBinder
        : whole.free.stream().filter(it -> Letters.runTogether(it.text())).findFirst().orElse(null);
  }

  private static Set<Integer> within(NavigableSet<Integer> places, Word name) {
    return places.subSet(name.place().start(), name.place().end());
  }

  private static boolean isBound(Word name, Set<Integer> freeLetters, Joined joined) {
    return freeLetters.isEmpty()
        || (joined == Joined.LETTERS_IF_BOUND
            && Letters.runTogether(name.text())
            && !Letters.isSpeakable(name.text())
            && freeLetters.size() < Letters.count(name.text()));
  }

  /** As {@code xy} is under λx: by its first letter or half of them, and a word by most. */
  private static boolean isPartlyBound(Word name, Set<Integer> freeLetters) {
    String text = name.text();
    int letters = Letters.count(text);
    boolean firstIsBound = !freeLetters.contains(name.place().start());
    if (Letters.looksLikeAWord(text)
        || (text.matches("[^aeiouA-Z].*") && Letters.isSpeakable(text))) {
      // In Kab the first letter is a combinator.
      boolean combinator = letters == 3 && Character.isUpperCase(text.codePointAt(0));
      return firstIsBound && (combinator || 2 * freeLetters.size() < letters);
    }
    return firstIsBound || (Letters.areSeveral(text) && 2 * freeLetters.size() <= letters);
  }
}
