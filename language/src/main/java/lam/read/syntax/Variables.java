package lam.read.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.read.syntax.Binder.Mark;
import lam.read.syntax.Heads.Head;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Numerals;
import lam.term.Span;

/** Parses binders and variables according to the spelling: as names, letters or indices. */
final class Variables {
  private final Lexer lexer;
  private final Visible visible;
  private final Spelling spelling;
  private final List<Diagnostic> warnings;
  private final List<Syntax.Name> unbound = new ArrayList<>();
  private boolean afterVariable;
  private boolean madeADifference;
  private boolean warnedOfInfix;

  Variables(Lexer lexer, Visible visible, Spelling spelling, List<Diagnostic> warnings) {
    this.lexer = lexer;
    this.visible = visible;
    this.spelling = spelling;
    this.warnings = warnings;
  }

  /** Whether anything was parsed differently than it would be in the plain spelling. */
  boolean madeADifference() {
    return madeADifference;
  }

  /** The names so far that no binder binds. */
  List<Syntax.Name> names() {
    return unbound;
  }

  /** The {@link Mark}s for the head that has just been consumed. */
  int marks(Token opener, List<Token> names, Head head) {
    Token first = names.getFirst();
    Token next = lexer.peek(0);
    int marks = 0;
    boolean dotless = head.separator() == null;
    if (dotless && opener.kind() == Kind.NAME) {
      marks |= Mark.SCHEME.bit;
    }
    if (dotless && Names.isNumber(first.is("lambda") ? next.text() : first.text())) {
      marks |= Mark.MAY_BE_INDEX.bit;
    }
    if (names.size() == 1
        && !dotless
        && (head.separator() == Kind.DOT || opener.text().equals("λ"))) {
      marks |= Mark.SOLE.bit;
      if (first.text().length() > 1 && visible.isDefined(first.text())) {
        marks |= Mark.SHADOWS_DEFINITION.bit;
      }
    }
    boolean afterBackslash = opener.end() == first.start() && opener.text().endsWith("\\");
    if (afterBackslash && first.is("lambda")) {
      marks |= Mark.LAMBDA_COMMAND.bit;
      if (names.size() > 1
          || (dotless && next.kind() == Kind.NAME && !visible.isKnown(next.text()))) {
        marks |= Mark.LAMBDA_BEFORE_NAME.bit;
      }
    }
    if (dotless) {
      marks |= Mark.DOTLESS.bit;
    }
    if (afterBackslash && (dotless || names.size() > 1) && Typeset.isLayout(first.text())) {
      marks |= Mark.LATEX_LAYOUT.bit;
    }
    madeADifference |= (marks & Mark.SCHEME.bit) != 0 || spelling.script() != Spelling.Script.PLAIN;
    return marks;
  }

  /** In {@code λf.λg.λx.f.g x} the second f is a binder, and was likely meant as a function. */
  void warnOfRebinding(Token chained) {
    if (visible.isKnown(chained.text()) && !Names.isNumber(chained.text())) {
      warnings.add(
          new Diagnostic(
              "'%s' is bound again here: before a dot, a name is a binder"
                  .formatted(chained.text()),
              lexer.span(chained),
              "write f (g x) for a composition; a λ before the name ends this warning"));
    }
  }

  List<Token> parameters(List<Token> names) {
    for (Token name : names) {
      if (Names.isNumber(name.text())) {
        throw Faults.pattern("a parameter is a name, not a number", lexer.span(name));
      }
    }
    return binders(names);
  }

  /** The binders of a head, split into letters if the spelling asks for that. */
  List<Token> binders(List<Token> names) {
    if (!spelling.hasLetters()) {
      return names;
    }
    List<Token> letters =
        names.stream()
            .flatMap(
                it ->
                    (Letters.areSeveral(it.text()) && !visible.isDefined(it.text())
                            ? lexer.scanner.letters(it)
                            : List.of(it))
                        .stream())
            .toList();
    madeADifference |= letters.size() > names.size();
    return letters;
  }

  /** Consumes a λ of de Bruijn notation and an optional dot. Returns the binder's marks. */
  int nameless() {
    Token lambda = lexer.next();
    boolean command = lexer.peek(0).is("lambda") && lexer.peek(0).start() == lambda.end();
    lexer.take(Kind.DOT);
    madeADifference = true;
    return Mark.NAMELESS.bit | (command ? Mark.LAMBDA_COMMAND.bit : 0);
  }

  /** Splits the next name into letters if the spelling asks for that. Returns whether it did. */
  boolean splitIntoLetters(Token name) {
    if (!spelling.hasLetters()
        || !Letters.areSeveral(name.text())
        || visible.isKnown(name.text())) {
      return false;
    }
    List<Token> letters = lexer.scanner.letters(name);
    long known = letters.stream().filter(it -> visible.isKnown(it.text())).count();
    if (known < letters.size() && visible.isDefinedLater(name.text())) {
      return false;
    } else if (spelling.variables() == Spelling.Style.LETTERS_AND_WORDS
        && Letters.looksLikeAWord(name.text())
        && 2 * known < letters.size()
        && !visible.isKnown(letters.getFirst().text())) {
      return false;
    }
    lexer.replace(letters);
    madeADifference = true;
    return true;
  }

  /**
   * Consumes the next name as a term.
   *
   * @param operandsBefore for an operator name between two terms, the number of terms before it in
   *     the application; otherwise 0
   */
  Syntax use(Span span, int operandsBefore) {
    Token previous = lexer.last();
    String name = lexer.next().text();
    if (spelling.hasIndices() && Names.isNumber(name)) {
      return new Syntax.Variable(visible.use(index(name, span)), false, span);
    }
    Binder binder = visible.binderOf(name);
    // Passing an operator, as in foldr + 0, is fine. But 2 + 3 and m + n are surely meant as infix.
    boolean afterOperand =
        afterVariable || previous.kind() == Kind.CLOSE || Names.isNumber(previous.text());
    afterVariable = binder != null && !binder.is(Mark.BINDING);
    if (binder != null) {
      return new Syntax.Variable(visible.use(binder), previous.kind() == Kind.NAME, span);
    }
    boolean defined = visible.isDefined(name);
    if (!defined && (operandsBefore > 0 || isDifference(name)) && !visible.isDefinedLater(name)) {
      throw Faults.infix(operandsBefore > 0 ? name : "-", span);
    } else if (defined && Names.isNumber(name) && !visible.isUserDefined(name)) {
      Numerals.parse(name, span);
    } else if (defined && operandsBefore == 1 && afterOperand && !warnedOfInfix) {
      warnedOfInfix = true;
      warnings.add(
          new Diagnostic(
              "'" + name + "' is read as an argument: lam has no infix operators",
              span,
              "write %s a b to apply it, or (%1$s) to end this warning".formatted(name)));
    }
    unbound.add(new Syntax.Name(name, defined, span));
    return unbound.getLast();
  }

  /** Whether a name is really a subtraction, as {@code n-1} is under λn. {@code is-zero} is not. */
  private boolean isDifference(String name) {
    return name.indexOf('-') > 0
        && Arrays.stream(name.split("-", -1))
            .allMatch(it -> Names.isNumber(it) || visible.isKnown(it));
  }

  private Binder index(String digits, Span span) {
    int first = spelling.variables() == Spelling.Style.INDICES_FROM_0 ? 0 : 1;
    int depth = visible.nameless().size();
    // More than nine digits may not fit an int, and such an index is unbound anyway.
    int index = digits.length() > 9 ? depth : Integer.parseInt(digits) - first;
    if (index < 0 || index >= depth) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this de Bruijn index is not bound: it is under "
              + (depth == 1 ? "1 abstraction" : depth + " abstractions"),
          span,
          "indices have spaces between them, and count from 1, or from 0 if a 0 occurs");
    }
    return visible.nameless().get(depth - 1 - index);
  }
}
