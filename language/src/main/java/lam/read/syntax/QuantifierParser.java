package lam.read.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import lam.inputs.Families;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.request.Claim;
import lam.term.Fault;
import lam.term.FieldType;
import lam.term.Names;
import lam.term.Span;
import lam.types.Family;
import lam.types.InputFamilies;

/**
 * Parses the end of a claim: {@code for all scott, Tree}, or with variables {@code for all x y:
 * bool, t: Tree up to 4}. The variables come after the terms that use them, so they are found by
 * lookahead.
 */
final class QuantifierParser {
  static final String PROPERTY = "a property reads: f l == g l for all l: [bool] up to 6";

  /**
   * The limit on a size. Even one numeral has this many values of 50,000,000 constructors in all.
   */
  private static final int MAX_SIZE = 10_000;

  /** The limit on variables. With two values each, so many have more cases than are ever tried. */
  private static final int MAX_VARIABLES = 30;

  private final Lexer lexer;
  private final TestParser test;

  /** The variables, in order. There are none if the claim is no property. */
  final List<Token> variables = new ArrayList<>();

  /** Where each family is named. */
  final List<Span> places = new ArrayList<>();

  /** The offset of a property's {@code for}, at which its last term ends. */
  int start = Integer.MAX_VALUE;

  QuantifierParser(Lexer lexer, TestParser test) {
    this.lexer = lexer;
    this.test = test;
  }

  /**
   * Looks through the rest of the test for {@code for all x:}. No term has a colon there, so the
   * words are keywords even if the source defines them.
   */
  void findVariables() {
    int depth = 0;
    for (int at = 0; !endsTest(at, depth); at++) {
      depth += lexer.kind(at) == Kind.OPEN ? 1 : lexer.kind(at) == Kind.CLOSE ? -1 : 0;
      if (depth == 0
          && lexer.peek(at).is("for")
          && lexer.peek(at + 1).is("all")
          && colonAfter(at + 2) > 0) {
        start = lexer.peek(at).start();
        collect(at + 2);
        return;
      }
    }
  }

  private boolean endsTest(int at, int depth) {
    Token token = lexer.peek(at);
    return token.kind() == Kind.END
        || token.kind() == Kind.TEST
        || (depth <= 0 && token.inColumnOne() && token.kind() != Kind.RELATION);
  }

  /** The lookahead index of the colon in {@code x y:} or {@code x, y:}, or 0 if there is none. */
  private int colonAfter(int from) {
    int at = from;
    while (at - from < 2 * MAX_VARIABLES
        && !lexer.peek(at).inColumnOne()
        && (lexer.kind(at) == Kind.NAME || lexer.kind(at) == Kind.COMMA)) {
      at++;
    }
    return lexer.kind(from) == Kind.NAME && lexer.kind(at) == Kind.COLON ? at : 0;
  }

  private void collect(int from) {
    for (int at = from, colon; (colon = colonAfter(at)) > 0; at++) {
      IntStream.range(at, colon)
          .mapToObj(lexer::peek)
          .filter(it -> it.kind() == Kind.NAME)
          .forEach(this::addVariable);
      at = colon + 1;
      while (lexer.kind(at) == Kind.OPEN) {
        at++;
      }
      do {
        at++;
      } while (lexer.kind(at) == Kind.CLOSE);
      if (lexer.kind(at) != Kind.COMMA) {
        return;
      }
    }
  }

  private void addVariable(Token name) {
    String problem =
        Names.isNumber(name.text())
            ? "a variable is a name, not a number"
            : variables.stream().anyMatch(it -> it.is(name.text()))
                ? "this claim has two variables called '" + name.text() + "'"
                : variables.size() == MAX_VARIABLES
                    ? "a claim has more variables than the limit of " + MAX_VARIABLES
                    : null;
    if (problem != null) {
      throw new Fault(Fault.Kind.SYNTAX, problem, lexer.span(name), PROPERTY);
    }
    variables.add(name);
  }

  /** Parses the families after {@code for all}. */
  InputFamilies families() {
    var families = new ArrayList<Family>();
    do {
      families.add(family(1));
    } while (lexer.take(Kind.COMMA));
    if (lexer.peek(0).is("up") && !test.atNextItem()) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "only a claim with variables has 'up to'",
          lexer.span(lexer.peek(0)),
          PROPERTY);
    }
    return InputFamilies.of(families);
  }

  /** Parses a family, which serves for so many inputs. */
  private Family family(int inputs) {
    if (test.atNextItem()) {
      throw test.expected(
          "a family of inputs",
          "there are " + String.join(", ", Family.WORDS.keySet()) + ", declared types and lists");
    }
    int from = lexer.peek(0).start();
    ParseTree.TypeName type = DeclarationParser.type(lexer);
    Span place = lexer.file().span(from, lexer.last().end());
    places.addAll(Collections.nCopies(inputs, place));
    return Families.named(new FieldType(type.name(), null, type.lists()).toString(), place);
  }

  /** Parses a property's variables and its size, from its {@code for} on. */
  Claim property(Claim each) {
    if (lexer.peek(0).start() != start) {
      throw test.expected("'for all'", PROPERTY);
    }
    lexer.next();
    lexer.next();
    var families = new ArrayList<Family>();
    do {
      if (colonAfter(0) == 0) {
        throw test.expected("a variable and a colon", PROPERTY);
      }
      int names = 0;
      while (!lexer.take(Kind.COLON)) {
        names += lexer.next().kind() == Kind.NAME ? 1 : 0;
      }
      families.addAll(Collections.nCopies(names, family(names)));
    } while (lexer.take(Kind.COMMA));
    for (String word : List.of("up", "to")) {
      if (test.atNextItem() || !lexer.peek(0).is(word)) {
        throw test.expected("'up to' and a size", PROPERTY);
      }
      lexer.next();
    }
    return new Claim.Property(
        each,
        variables.stream().map(Token::text).toList(),
        new InputFamilies(families, null),
        size());
  }

  private int size() {
    String digits = lexer.peek(0).text();
    if (test.atNextItem() || !Names.isNumber(digits)) {
      throw test.expected("a size", PROPERTY);
    } else if (!digits.matches("0*[0-9]{1,9}") || Integer.parseInt(digits) > MAX_SIZE) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this size is beyond the limit of " + MAX_SIZE,
          lexer.span(lexer.peek(0)),
          "every value up to the size is tried");
    }
    return Integer.parseInt(lexer.next().text());
  }
}
