package lam.read.syntax;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Margin;
import lam.read.syntax.Lexer.Token;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the commands, definitions and comments of other tools by their first tokens, and
 * throws an error that names them. Parsed as terms, they would fail later with a useless message. A
 * name that the user has bound or defined never triggers these checks.
 */
public final class Foreign {
  static final String BRACKETS = "write a name without them, and pair a b for a pair";

  private static final String COMMENTS = "a comment is -- text, or {- text -}";
  private static final String IMPORTS =
      "before the term, write import \"file.lam\", or for the library import \"std/list\"";

  private static final String WHERE =
      "put the definitions before the term, or write let a = t in u";

  /** The first word of each qualifier, and what may follow it. An empty set allows any name. */
  private static final Map<String, Set<String>> QUALIFIERS =
      Map.of(
          "for", Set.of(),
          "forall", Set.of(),
          "for-all", Set.of(),
          "for_all", Set.of(),
          "on", Set.of("all", "every", "each", "any"),
          "by", Set.of("name", "value", "need"),
          "up", Set.of("to"));

  private static final Set<String> LOADERS =
      Set.of(
          "load", "import", "include", "require", "open", "use", "using", "from", "module",
          "Consult");
  private static final Set<String> DEFINERS =
      Set.of("def", "define", "defun", "val", "var", "const");
  private static final Set<String> OPERATORS = Set.of("DefOp", "infix", "infixl", "infixr");
  private static final Set<String> ASSIGNERS = Set.of("==", "<-", "<=", "~=", "←", "⟵", "≐", "is");

  /** How many tokens of a line are examined. The limit keeps parsing linear on very long lines. */
  private static final int MAX_LOOKAHEAD = 100;

  private final Lexer lexer;
  private final Visible visible;

  Foreign(Lexer lexer, Visible visible) {
    this.lexer = lexer;
    this.visible = visible;
  }

  /** Throws if the next item is another tool's declaration, which would be parsed as the term. */
  void refuseItem() {
    refusePattern();
    Token first = lexer.peek(0);
    if (first.kind() != Kind.NAME || Heads.WORDS.contains(first.text()) || !isOnLine(1)) {
      return;
    }
    Token second = lexer.peek(1);
    String word = first.text();
    boolean isNew = isUnknown(0);
    if (isNew
        && OPERATORS.contains(word)
        && (lexer.scanner.isBareSign(second) || lexer.scanner.isBareSign(lexer.peek(2)))) {
      throw fault(
          "'" + word + "' is another tool's command, and lam has no infix operators",
          first,
          Faults.PREFIX);
    } else if (isNew && LOADERS.contains(word) && (second.kind() == Kind.STRING || namesFile())) {
      throw word.equals("import")
          ? fault("the path of an import needs quotes", second, IMPORTS)
          : fault("'" + word + "' is another tool's command", first, IMPORTS);
    } else if (isNew && lacksEquals()) {
      throw fault("this definition has no '='", second, "write " + second.text() + " = term");
    } else if (second.kind() == Kind.COLON
        ? isOnLine(2) && !lexer.scanner.isBareSign(first) && !isTyping(isNew)
        : isNew && assigns()) {
      String sign =
          second.kind() == Kind.COLON && lexer.kind(2) == Kind.COLON ? "::" : second.text();
      throw fault(
          "a definition is written with '=', not with '" + sign + "'",
          second,
          "write " + word + " = term; lam has no type annotations or infix operators");
    }
  }

  /** Refuses a definition that has brackets or a string before its =, as in {@code sum [] = 0}. */
  void refusePattern() {
    int first = -1;
    int last = -1;
    int depth = 0;
    int at = 0;
    for (; (at == 0 || isOnLine(at)) && lexer.kind(at) != Kind.EQUALS; at++) {
      Kind kind = lexer.kind(at);
      if (depth == 0 && kind != Kind.NAME && kind != Kind.OPEN && kind != Kind.STRING) {
        return;
      }
      first = first < 0 && kind != Kind.NAME ? at : first;
      depth += kind == Kind.OPEN ? 1 : kind == Kind.CLOSE ? -1 : 0;
      last = last < 0 && first >= 0 && depth == 0 ? at : last;
    }
    if (last < 0 || depth > 0 || !isOnLine(at)) {
      return;
    }
    Span pattern = lexer.file().span(lexer.peek(first).start(), lexer.peek(last).end());
    boolean isCall = first > 0 && lexer.peek(first - 1).end() == pattern.start();
    if (lexer.peek(first).text().equals("(") && (isCall || last == first + 2)) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "a definition's parameters have no parentheses, and lam has no patterns",
          pattern,
          "write f x y = term");
    }
    throw Faults.pattern("only names may stand before '='", pattern);
  }

  /** Whether the second token looks like an unquoted file or module name. */
  private boolean namesFile() {
    return lexer.kind(1) == Kind.NAME
        && (isWord(1) || lexer.kind(2) == Kind.DOT || (lexer.peek(2).is("/") && isUnknown(2)));
  }

  /**
   * Whether a definition without = starts here, such as {@code def Pair \a b f.f a b}. Haskell's
   * {@code const x y} does not count, since it is a term.
   */
  boolean lacksEquals() {
    return DEFINERS.contains(lexer.peek(0).text())
        && lexer.kind(1) == Kind.NAME
        && !lexer.scanner.isBareSign(lexer.peek(1))
        && lexer.peek(2).startsTerm()
        && !lexer.peek(2).inColumnOne()
        && (lexer.peek(0).is("def") || lexer.kind(2) == Kind.LAMBDA || isWord(1));
  }

  private boolean assigns() {
    return ASSIGNERS.contains(lexer.peek(1).text()) && isUnknown(1) && lexer.kind(2) == Kind.LAMBDA;
  }

  /**
   * Whether {@code a :} or {@code a ::} starts a type annotation and not a definition. It does if
   * an arrow follows, or if a is already known.
   */
  private boolean isTyping(boolean isNew) {
    for (int i = 2; isOnLine(i); i++) {
      if (lexer.kind(i) == Kind.LAMBDA || Heads.WORDS.contains(lexer.peek(i).text())) {
        return false;
      } else if (lexer.kind(i) == Kind.ARROW || lexer.peek(i).is("*")) {
        return true;
      }
    }
    return !isNew && lexer.kind(2) != Kind.COLON;
  }

  /** Throws if the next name is unknown and starts another tool's syntax inside a term. */
  void refuseName() {
    Token name = lexer.peek(0);
    refuseComment();
    if (name.is("import") && lexer.kind(1) == Kind.STRING && isUnknown(0)) {
      throw fault(
          "an import cannot stand inside a term", name, "put it before the term, from column 1");
    } else if (name.is("where") && isUnknown(0) && Heads.definition(lexer, 1) > 0) {
      throw fault("lam has no 'where' clauses", name, WHERE);
    }
    refuseAngleBrackets();
  }

  /**
   * Refuses words such as {@code for all} inside a test's term. They are meant to qualify the
   * claim, but would be read as free names, and extra arguments make any {@code /=} hold.
   */
  void refuseQualifier() {
    Token first = lexer.peek(0);
    String word = first.text().toLowerCase(Locale.ROOT);
    Set<String> followers = QUALIFIERS.get(word);
    if (followers == null || !isUnknown(0) || visible.isDefinedLater(first.text())) {
      return;
    }
    Token second = lexer.peek(1);
    boolean isPhrase =
        followers.contains(second.text().toLowerCase(Locale.ROOT))
            || (word.equals("for") && second.is("all"));
    if (isPhrase || (followers.isEmpty() && second.kind() == Kind.NAME && !second.inColumnOne())) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this claim cannot be qualified with '%s'"
              .formatted(first.text() + (isPhrase ? " " + second.text() : "")),
          lexer.file().span(first.start(), (isPhrase ? second : first).end()),
          "a cost may have a family, as in space f <= 13 for all bits; "
              + QuantifierParser.PROPERTY);
    }
  }

  /** Refuses {@code <false>} and {@code <a, b>}. */
  void refuseAngleBrackets() {
    Token open = lexer.peek(0);
    if (open.is("<") && isUnknown(0) && lexer.peek(1).start() == open.end()) {
      for (int i = 2; isOnLine(i); i++) {
        if (lexer.peek(i).text().startsWith(">")) {
          throw fault("lam has no angle brackets", open, BRACKETS);
        }
      }
    }
  }

  private void refuseComment() {
    Token sign = lexer.peek(0);
    if (!lexer.scanner.isBareSign(sign) || !isUnknown(0)) {
      return;
    }
    String text = sign.text();
    boolean isLineComment =
        (text.startsWith("%") || text.equals("!"))
            && (sign.margin() != Margin.TOKENS || text.length() > 1 || (isOnLine(1) && isWord(1)));
    if (text.startsWith("/-")
        || text.equals("<!")
        || (isLineComment && !visible.isDefinedLater(text))) {
      throw comment(sign);
    }
  }

  /**
   * Throws if the next token, a semicolon, starts a Lisp comment.
   *
   * @param termMayFollow whether the semicolon could also end a definition before the source's term
   */
  void refuseSemicolon(boolean termMayFollow) {
    int start = 1;
    while (isOnLine(start) && lexer.kind(start) == Kind.SEMICOLON) {
      start++;
    }
    int end = start;
    boolean hasWords = false;
    for (; isOnLine(end) && lexer.kind(end) == Kind.NAME; end++) {
      hasWords |= isWord(end);
    }
    if (start == 1 && (!isOnLine(1) || lexer.kind(1) == Kind.IN || lexer.kind(1) == Kind.LET)) {
      return;
    } else if (Heads.definition(lexer, start) > 0 || lexer.peek(start).is("import")) {
      return;
    }
    hasWords &=
        !Heads.WORDS.contains(lexer.peek(start).text())
            && !(lexer.peek(start).is("case") && CaseParser.isKeyword(visible))
            && lexer.kind(end) != Kind.ARROW
            && lexer.kind(end) != Kind.MAPS_TO;
    while (isOnLine(end)) {
      end++;
    }
    boolean startsLine = lexer.peek(0).margin() != Margin.TOKENS;
    boolean isComment =
        termMayFollow
            ? start > 1 || (hasWords && (startsLine || lexer.peek(end).inColumnOne()))
            : start > 1 || hasWords || startsLine;
    if (isComment) {
      throw comment(lexer.peek(0));
    }
  }

  private Fault comment(Token sign) {
    return fault("'" + sign.text() + "' starts no comment in lam", sign, COMMENTS);
  }

  /** Whether the fault is about a foreign comment or import, which arbitrary text may follow. */
  static boolean isOfForeignText(Fault fault) {
    String hint = fault.diagnostic().hint();
    return COMMENTS.equals(hint) || IMPORTS.equals(hint);
  }

  /** A hint for an unbound name that is a keyword or an operator elsewhere, or else null. */
  public static @Nullable String unbound(String name) {
    return switch (name) {
      case "|-" -> Faults.NO_TYPES;
      case "define", "defun" -> "lam reads no other tool's commands; write name = term";
      case "import", "load", "include" -> IMPORTS;
      case "-/" -> COMMENTS;
      case "then", "else" -> "if is a function of three arguments: if c a b";
      case "where" -> WHERE;
      case "case", "of" -> CaseParser.FORM;
      case "fun", "fn", "lambda" -> "binders end with a dot or an arrow: " + name + " x -> x";
      default -> Names.isSign(name) ? "lam has no operators of its own; " + Faults.PREFIX : null;
    };
  }

  private boolean isOnLine(int token) {
    return token < MAX_LOOKAHEAD
        && lexer.kind(token) != Kind.END
        && lexer.peek(token).margin() == Margin.TOKENS;
  }

  private boolean isUnknown(int token) {
    return lexer.kind(token) == Kind.NAME && !visible.isKnown(lexer.peek(token).text());
  }

  /** Whether the token is an unknown name of several letters, and so probably no free variable. */
  private boolean isWord(int token) {
    return isUnknown(token) && Letters.areSeveral(lexer.peek(token).text());
  }

  private Fault fault(String message, Token token, String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, lexer.span(token), hint);
  }
}
