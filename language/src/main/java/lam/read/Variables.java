package lam.read;

import java.util.Arrays;
import java.util.List;
import lam.read.Heads.Head;
import lam.read.Lexer.Kind;
import lam.read.Lexer.Token;
import lam.read.TermBuilder.Meaning;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Reads binders and their uses as the attempt spells them: as names, letters or indices. It records
 * in the attempt what speaks for another spelling.
 */
final class Variables {
  private final Lexer lexer;
  private final TermBuilder builder;
  private final Attempt attempt;
  private final Spelling spelling;
  private Meaning lastMeaning = Meaning.FREE;
  private int usesOfLambda;
  private boolean madeADifference;
  private boolean warnedOfInfix;

  Variables(Lexer lexer, TermBuilder builder, Attempt attempt) {
    this.lexer = lexer;
    this.builder = builder;
    this.attempt = attempt;
    spelling = attempt.spelling;
  }

  /** Whether something was read otherwise than in the plain spelling. */
  boolean madeADifference() {
    return madeADifference;
  }

  /** What the names of an abstraction's head bind. */
  List<Token> binders(Token opener, List<Token> names, Head head) {
    Token first = names.getFirst();
    boolean scheme = head.separator() == null && opener.kind() == Kind.NAME;
    attempt.hasSchemeLambda |= scheme;
    madeADifference |= scheme || spelling.script() != Spelling.Script.PLAIN;
    boolean number =
        Names.isNumber(first.text())
            || (first.is("lambda") && Names.isNumber(lexer.peek(0).text()));
    if (head.separator() == null && attempt.doubtfulBinder == null && number) {
      attempt.doubtfulBinder = lexer.span(first);
    }
    boolean dotted =
        head.separator() == Kind.DOT || (head.separator() != null && opener.text().equals("λ"));
    return cut(names, dotted && names.size() == 1);
  }

  List<Token> parameters(List<Token> names) {
    for (Token name : names) {
      if (Names.isNumber(name.text())) {
        throw Faults.pattern("a parameter is a name, not a number", lexer.span(name));
      }
    }
    return cut(names, false);
  }

  private List<Token> cut(List<Token> names, boolean asInTextbooks) {
    for (Token name : names) {
      attempt.letters.binder(name.text(), () -> asInTextbooks && !builder.isDefined(name.text()));
      if (asInTextbooks && attempt.joinedBinder == null && Letters.runTogether(name.text())) {
        attempt.joinedBinder = name;
      }
    }
    if (!spelling.hasLetters()) {
      return names;
    }
    List<Token> letters =
        names.stream()
            .flatMap(
                it ->
                    (Letters.areSeveral(it.text()) && !builder.isDefined(it.text())
                            ? lexer.letters(it)
                            : List.of(it))
                        .stream())
            .toList();
    madeADifference |= letters.size() > names.size();
    return letters;
  }

  /**
   * {@code \lambda x.t} is LaTeX unless t uses a variable lambda. If the head is of that form, this
   * gives what to do at the end of t.
   */
  @Nullable Runnable watchLambda(Token opener, List<Token> names, Head head) {
    Token first = names.getFirst();
    if (!first.is("lambda") || !opener.text().endsWith("\\") || opener.end() != first.start()) {
      return null;
    }
    Token next = lexer.peek(0);
    boolean hasBinder =
        names.size() > 1
            || (head.separator() == null
                && next.kind() == Kind.NAME
                && !builder.isKnown(next.text()));
    int before = usesOfLambda;
    return () -> {
      if (hasBinder && usesOfLambda == before) {
        attempt.hasLatexLambda = true;
      } else {
        attempt.namedLambdas.add(opener.start());
      }
    };
  }

  /** Takes a λ that has no binder, and its dot if it has one. */
  void bindNameless() {
    Token lambda = lexer.next();
    attempt.hasLatexLambda |= lexer.peek(0).is("lambda") && lexer.peek(0).start() == lambda.end();
    lexer.take(Kind.DOT);
    builder.bindNameless();
    madeADifference = true;
  }

  /** Replaces the next name by its letters, if it stands for them. */
  boolean cut(Token name) {
    if (!spelling.hasLetters()
        || !Letters.areSeveral(name.text())
        || builder.isKnown(name.text())) {
      return false;
    }
    List<Token> letters = lexer.letters(name);
    long known = letters.stream().filter(it -> builder.isKnown(it.text())).count();
    if (spelling.variables() == Spelling.Style.LETTERS_AND_WORDS
        && Letters.looksLikeAWord(name.text())
        && 2 * known < letters.size()
        && !builder.isKnown(letters.getFirst().text())) {
      return false;
    }
    lexer.replace(letters);
    madeADifference = true;
    return true;
  }

  /**
   * Takes the next name as a term.
   *
   * @param operandsBefore if it is a sign between two terms, how many come before it; else 0
   */
  void use(Span span, int operandsBefore) {
    Token previous = lexer.last();
    Token token = lexer.next();
    String name = token.text();
    if (spelling.hasIndices() && Names.isNumber(name)) {
      index(name, span);
      return;
    }
    Meaning meaning = builder.name(name, span);
    usesOfLambda += name.equals("lambda") ? 1 : 0;
    if (meaning == Meaning.DEFINITION) {
      attempt.letters.useOfDefinition(name);
    }
    if (meaning == Meaning.VARIABLE) {
      attempt.letters.use(name, previous.kind() == Kind.NAME);
    } else if (meaning == Meaning.FREE) {
      if (operandsBefore > 0 || isDifference(name)) {
        throw Faults.infix(operandsBefore > 0 ? name : "-", span);
      }
      attempt.free.add(token);
    } else if (meaning == Meaning.DEFINITION && operandsBefore == 1 && !warnedOfInfix) {
      // foldr + 0 is fine, but 2 + 3 and m + n are hardly meant so.
      warnedOfInfix =
          previous.kind() == Kind.CLOSE
              || Names.isNumber(previous.text())
              || lastMeaning == Meaning.VARIABLE;
      if (warnedOfInfix) {
        attempt.warnings.add(
            new Diagnostic(
                "'" + name + "' is read as an argument: lam has no infix operators",
                span,
                "write %s a b to apply it, or (%1$s) to end this warning".formatted(name)));
      }
    }
    lastMeaning = meaning;
  }

  /** {@code is-zero} is a name, but {@code n-1} under λn is not meant as one. */
  private boolean isDifference(String name) {
    return name.indexOf('-') > 0
        && Arrays.stream(name.split("-", -1))
            .allMatch(it -> Names.isNumber(it) || builder.isKnown(it));
  }

  private void index(String digits, Span span) {
    int first = spelling.variables() == Spelling.Style.INDICES_FROM_0 ? 0 : 1;
    int depth = builder.namelessDepth();
    int index = digits.length() > 9 ? depth : Integer.parseInt(digits) - first;
    if (index < 0 || index >= depth) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this de Bruijn index is not bound: it is under "
              + (depth == 1 ? "1 abstraction" : depth + " abstractions"),
          span,
          "indices have spaces between them, and count from 1, or from 0 if a 0 occurs");
    }
    builder.index(index, span);
  }
}
