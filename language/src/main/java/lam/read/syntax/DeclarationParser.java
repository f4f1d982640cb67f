package lam.read.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.term.DataType;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * Recognises and parses {@code data T = A x | B}. The word is not reserved, and {@code data T = A
 * x} is also the definition of a function data with the parameter T. See {@link #starts}.
 */
final class DeclarationParser {
  private static final String FORM = "a declaration reads: data Tree = Leaf | Node Tree bool Tree";
  private static final String TYPES =
      "a type is a declared one, bool, church, scott, byte or a list [T]";

  private final Lexer lexer;
  private final Visible visible;
  private final List<Diagnostic> warnings;

  /** Whether the text has had a declaration with a bar, which settles that it uses the word so. */
  private boolean hasDeclared;

  DeclarationParser(Lexer lexer, Visible visible, List<Diagnostic> warnings) {
    this.lexer = lexer;
    this.visible = visible;
    this.warnings = warnings;
  }

  /** Whether the next tokens are {@code data T =}, with a capital T. */
  static boolean hasHead(Lexer lexer) {
    return lexer.peek(0).is("data")
        && Heads.definition(lexer, 0) == 2
        && isCapitalized(lexer.peek(1));
  }

  /**
   * Whether a declaration starts here. With an undefined {@code |} it is one, since that is an
   * error in a definition. Otherwise it is one unless that would cause an error, or change the
   * meaning of some other name.
   */
  boolean starts() {
    int names = lexer.peek(0).is("data") ? Heads.definition(lexer, 0) : 0;
    if (names < 2) {
      return false;
    }
    List<Token> body = body(names + 1);
    if (body.isEmpty() || !body.stream().allMatch(it -> it.kind() == Kind.NAME || isBracket(it))) {
      return false;
    } else if ((hasBar(body) || endsInBar(body, names))
        && !visible.isKnown("|")
        && !visible.isDefinedLater("|")) {
      hasDeclared = true;
      return true;
    } else if (!isCapitalized(lexer.peek(1)) || !isCapitalized(body.getFirst())) {
      return false;
    } else if (hasDeclared || !visible.outline().branchStarts().isEmpty()) {
      return true;
    } else if (names > 2 || visible.isDefined("data") || !isWellFormed(body)) {
      return false;
    }
    String obstacle = obstacle(body);
    if (obstacle != null) {
      warnings.add(
          new Diagnostic(
              "this is read as a definition of 'data', since " + obstacle,
              lexer.span(lexer.peek(0)),
              "to declare a type, change that name; a lower-case parameter ends this warning"));
    }
    return obstacle == null;
  }

  /** Whether the tokens are constructors with fields, and bars between them. */
  private boolean isWellFormed(List<Token> body) {
    int depth = 0;
    Token before = null;
    for (Token token : body) {
      boolean fits;
      if (before == null || isBar(before)) {
        fits = isCapitalized(token);
      } else if (depth > 0 && before.kind() != Kind.OPEN) {
        fits = token.text().equals("]");
      } else {
        fits =
            token.text().equals("[")
                || Character.isLetter(token.text().codePointAt(0))
                || (depth == 0 && isBar(token));
      }
      if (!fits) {
        return false;
      }
      depth += token.kind() == Kind.OPEN ? 1 : token.kind() == Kind.CLOSE ? -1 : 0;
      before = token;
    }
    return depth == 0 && !isBar(body.getLast());
  }

  /** Why a line that has the form of a declaration could not be one without harm, or else null. */
  private @Nullable String obstacle(List<Token> body) {
    Outline outline = visible.outline();
    var seen = new HashSet<String>();
    for (String name : outline.usesData() ? List.of("data") : defined()) {
      if (outline.usesData() || isTaken(name) || !seen.add(name)) {
        return "'" + name + "' is in use as a name";
      }
    }
    for (int i = 1; i < body.size(); i++) {
      String name = body.get(i).text();
      // Every type has a force, so that tells which types are imported.
      if (isCapitalized(body.get(i))
          && !isBar(body.get(i - 1))
          && !outline.dataHeads().contains(name)
          && !visible.isDefined(DataType.forceName(name))) {
        return "there is no type '" + name + "'";
      }
    }
    return null;
  }

  private boolean isTaken(String name) {
    // The REPL may declare a type again, with the same constructors and force.
    boolean isRedeclared =
        visible.isEarlierConstructor(DataType.isCapitalized(name) ? name : lexer.peek(3).text());
    return visible.isDefinedLater(name) || (visible.isDefined(name) && !isRedeclared);
  }

  /** The names that the declaration at the next token seems to define, even if it is malformed. */
  List<String> defined() {
    var names = new ArrayList<String>();
    boolean startsAlternative = true;
    for (Token token : body(Heads.definition(lexer, 0) + 1)) {
      if (startsAlternative && token.kind() == Kind.NAME && !isBar(token)) {
        names.add(token.text());
      }
      startsAlternative = isBar(token);
    }
    names.add(DataType.forceName(lexer.peek(1).text()));
    return names;
  }

  /**
   * The tokens from a lookahead index to the end of the item, or to one that no declaration has.
   */
  private List<Token> body(int from) {
    var tokens = new ArrayList<Token>();
    for (Token token = lexer.peek(from); !ends(token); token = lexer.peek(from + tokens.size())) {
      tokens.add(token);
      if (token.kind() != Kind.NAME && !isBracket(token)) {
        break;
      }
    }
    return tokens;
  }

  /** Whether the text ends as in {@code data T = A |}, after which the REPL must ask for more. */
  private boolean endsInBar(List<Token> body, int names) {
    return isCapitalized(body.getFirst())
        && isBar(body.getLast())
        && lexer.kind(names + 1 + body.size()) == Kind.END;
  }

  /** Whether a bar stands between two terms, outside all brackets. */
  private boolean hasBar(List<Token> body) {
    int depth = 0;
    for (int i = 0; i + 1 < body.size(); i++) {
      depth += body.get(i).kind() == Kind.OPEN ? 1 : body.get(i).kind() == Kind.CLOSE ? -1 : 0;
      if (i > 0 && depth == 0 && isBar(body.get(i))) {
        return true;
      }
    }
    return false;
  }

  ParseTree.Declaration declaration() {
    lexer.next();
    Token name = capitalized("type");
    if (!lexer.take(Kind.EQUALS)) {
      throw fault(
          "a type has no parameters",
          "leave them out: in a field, a lower-case name such as a stands for any term");
    }
    var constructors = new ArrayList<ParseTree.Alternative>();
    takeBar();
    do {
      requireAtMost(constructors.size(), DataType.MAX_CONSTRUCTORS, "a type has more constructors");
      constructors.add(alternative());
    } while (takeBar());
    lexer.take(Kind.SEMICOLON);
    return new ParseTree.Declaration(name.text(), lexer.span(name), constructors);
  }

  private ParseTree.Alternative alternative() {
    Token name = capitalized("constructor");
    var fields = new ArrayList<ParseTree.TypeName>();
    while (!ends(lexer.peek(0)) && !isBar(lexer.peek(0))) {
      requireAtMost(fields.size(), DataType.MAX_FIELDS, "a constructor has more fields");
      fields.add(type(lexer));
    }
    return new ParseTree.Alternative(
        name.text(), fields, lexer.file().span(name.start(), lexer.last().end()));
  }

  /** Parses a type's name, with any list brackets around it. */
  static ParseTree.TypeName type(Lexer lexer) {
    int lists = 0;
    for (; lexer.peek(0).text().equals("["); lists++) {
      if (lists == FieldType.MAX_LISTS) {
        throw new Fault(
            Fault.Kind.SYNTAX,
            "lists nest deeper than the limit of " + lists,
            lexer.span(lexer.peek(0)),
            null);
      }
      lexer.next();
    }
    Token name = lexer.peek(0);
    if (name.kind() != Kind.NAME || ends(name) || !Character.isLetter(name.text().codePointAt(0))) {
      throw expected(lexer, "a type", TYPES);
    }
    lexer.next();
    for (int i = 0; i < lists; i++) {
      if (!lexer.peek(0).text().equals("]")) {
        throw expected(lexer, "']'", "a list has one type of elements, as in [bool]");
      }
      lexer.next();
    }
    return new ParseTree.TypeName(name.text(), lists, lexer.span(name));
  }

  private Token capitalized(String what) {
    Token name = lexer.peek(0);
    if (name.kind() != Kind.NAME || ends(name) || isBar(name)) {
      throw expected(lexer, "a " + what, FORM);
    } else if (!isCapitalized(name)) {
      throw fault("the name of a " + what + " starts with a capital letter", FORM);
    }
    return lexer.next();
  }

  private boolean takeBar() {
    if (isBar(lexer.peek(0)) && ends(lexer.peek(0))) {
      throw fault("a line that starts in column 1 ends a declaration", "indent it to go on");
    }
    return isBar(lexer.peek(0)) && lexer.take(Kind.NAME);
  }

  private void requireAtMost(int soFar, int limit, String what) {
    if (soFar == limit) {
      throw fault(what + " than the limit of " + limit, "group some of them in another type");
    }
  }

  private static boolean ends(Token token) {
    return token.inColumnOne() || token.kind() == Kind.END || token.kind() == Kind.SEMICOLON;
  }

  private boolean isBar(Token token) {
    return CaseParser.isBar(token, lexer);
  }

  private static boolean isBracket(Token token) {
    return token.kind() == Kind.OPEN || token.kind() == Kind.CLOSE;
  }

  private static boolean isCapitalized(Token token) {
    return token.kind() == Kind.NAME && DataType.isCapitalized(token.text());
  }

  private static Fault expected(Lexer lexer, String what, String hint) {
    Token next = lexer.peek(0);
    int end = lexer.last().end();
    return new Fault(
        next.kind() == Kind.END ? Fault.Kind.INCOMPLETE : Fault.Kind.SYNTAX,
        "expected "
            + what
            + (ends(next) ? ", but the line ends" : ", but found '" + next.text() + "'"),
        ends(next) ? lexer.file().span(end, end) : lexer.span(next),
        hint);
  }

  private Fault fault(String message, String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, lexer.span(lexer.peek(0)), hint);
  }
}
