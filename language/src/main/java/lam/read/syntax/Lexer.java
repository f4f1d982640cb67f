package lam.read.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/** Cuts source text into tokens, with any amount of lookahead. */
public final class Lexer {
  public enum Kind {
    LAMBDA,
    DOT,
    /** {@code ->} and its like, which also write types and reductions. */
    ARROW,
    /** {@code =>} and {@code ↦}. */
    MAPS_TO,
    /** A raised dot, which some write after binders and others for application. */
    BULLET,
    COLON,
    COMMA,
    OPEN,
    CLOSE,
    EQUALS,
    SEMICOLON,
    LET,
    IN,
    NAME,
    STRING,
    /** The word that starts a test, or a sheet's {@code asks}. */
    TEST,
    /** A sign between two terms of a test. */
    RELATION,
    /** What is no token: a stray character, or a comment or quote that is never closed. */
    BAD,
    END
  }

  /** What comes before a token on its line. */
  public enum Margin {
    NOTHING,
    BLANKS,
    TOKENS
  }

  /**
   * A word or a sign.
   *
   * @param start where it starts in the file
   * @param at where it starts in the text that is cut, which differs if that was typeset
   * @param length how long it is there
   */
  public record Token(
      Kind kind, String text, int start, int end, int at, int length, Margin margin) {
    boolean inColumnOne() {
      return margin == Margin.NOTHING;
    }

    boolean startsTerm() {
      return kind == Kind.NAME
          || kind == Kind.OPEN
          || kind == Kind.LAMBDA
          || kind == Kind.LET
          || kind == Kind.STRING;
    }

    boolean is(String name) {
      return kind == Kind.NAME && text.equals(name);
    }
  }

  private static final List<String> ASCII =
      IntStream.range(0, 0x80).mapToObj(it -> String.valueOf((char) it)).toList();

  private final SourceFile file;
  private final @Nullable Typeset typeset;
  private final String text;
  private final int begin;
  private final int end;
  private final Map<String, String> names = new HashMap<>();
  private final Runnable poll;
  private final TestSigns signs;
  private int scanned;
  private boolean afterImport;
  private int position;
  private Token last;

  /** A ring of the tokens looked at and not yet taken. Its length is a power of two. */
  private Token[] ahead = new Token[16];

  private int first;
  private int count;

  public Lexer(Span span, Spelling spelling, Runnable poll) {
    this.poll = poll;
    file = span.file();
    typeset = spelling.script() == Spelling.Script.PLAIN ? null : new Typeset(span, spelling, poll);
    text = typeset == null ? file.text() : typeset.text();
    begin = typeset == null ? span.start() : 0;
    end = typeset == null ? span.end() : text.length();
    position = begin;
    signs = new TestSigns(text, end);
    last = new Token(Kind.END, "", span.start(), span.start(), begin, 0, Margin.NOTHING);
  }

  /** The token that comes after {@code skip} others. */
  public Token peek(int skip) {
    while (count <= skip) {
      if (++scanned % Surroundings.POLL_EVERY == 0) {
        poll.run();
      }
      makeRoom();
      Token token = scan();
      signs.follow(token);
      afterImport = token.is("import");
      ahead[first + count++ & ahead.length - 1] = token;
    }
    return ahead[first + skip & ahead.length - 1];
  }

  Kind kind(int skip) {
    return peek(skip).kind;
  }

  public Token next() {
    last = peek(0);
    first = first + 1 & ahead.length - 1;
    count--;
    return last;
  }

  /** Takes the next token if it is of this kind. */
  boolean take(Kind kind) {
    boolean found = kind(0) == kind;
    if (found) {
      next();
    }
    return found;
  }

  /** The last token taken. */
  Token last() {
    return last;
  }

  /** Goes back to a token, as if the text began there. */
  void restart(Token token) {
    ahead[first] = token;
    count = 1;
    signs.restart(token);
    afterImport = token.is("import");
    position = commentEnd(text, token.at, end) < 0 ? end : token.at + token.length;
    last = new Token(Kind.END, "", token.start, token.start, token.at, 0, Margin.NOTHING);
  }

  /** The fault for the first {@link Kind#BAD} that has been looked at, and not taken. */
  @Nullable Fault obstacle() {
    for (int i = 0; i < count; i++) {
      Token token = peek(i);
      if (token.kind == Kind.BAD) {
        return Faults.noToken(token.text, span(token));
      }
    }
    return null;
  }

  SourceFile file() {
    return file;
  }

  Span span(Token token) {
    return file.span(token.start, token.end);
  }

  /** A name as one token for each of its letters. */
  List<Token> letters(Token name) {
    var letters = new ArrayList<Token>();
    int stop = name.at + name.length;
    for (int from = name.at, to; from < stop; from = to) {
      to = Letters.end(text, from, stop);
      Margin margin = from == name.at ? name.margin : Margin.TOKENS;
      letters.add(token(Kind.NAME, name(from, to), from, to, margin));
    }
    return letters;
  }

  /** Puts other tokens in the place of the next. */
  void replace(List<Token> tokens) {
    Token before = last;
    next();
    last = before;
    for (Token token : tokens.reversed()) {
      makeRoom();
      first = first - 1 & ahead.length - 1;
      ahead[first] = token;
      count++;
    }
  }

  /** Whether it is a name such as +, and does not stand in parentheses of its own. */
  boolean isBareSign(Token token) {
    return token.kind == Kind.NAME && Names.isSign(token.text) && text.charAt(token.at) != '(';
  }

  private void makeRoom() {
    if (count == ahead.length) {
      var larger = new Token[2 * count];
      System.arraycopy(ahead, first, larger, 0, count - first);
      System.arraycopy(ahead, 0, larger, count - first, first);
      ahead = larger;
      first = 0;
    }
  }

  private Token scan() {
    int previousEnd = position;
    Margin margin = skipBlanks();
    int start = position;
    if (start == end) {
      position = previousEnd;
      int place = typeset == null ? previousEnd : typeset.end(previousEnd);
      return new Token(Kind.END, "", place, place, end, 0, Margin.TOKENS);
    } else if (commentEnd(text, start, end) < 0) {
      // Its first two characters stand for it, and nothing follows.
      position = end;
      return token(Kind.BAD, text.substring(start, start + 2), start, start + 2, margin);
    } else if (text.charAt(start) == '(' && isSignInParentheses(start + 1)) {
      position = Names.end(text, start + 1, end) + 1;
      return token(Kind.NAME, name(start + 1, position - 1), start, position, margin);
    }
    position = signs.relationEnd(start);
    Kind kind = position > start ? Kind.RELATION : punctuation(start);
    if (kind != null) {
      return token(kind, part(start, position), start, position, margin);
    }
    position = Names.end(text, start, end);
    if (position == start) {
      position += Character.charCount(text.codePointAt(start));
      return token(Kind.BAD, text.substring(start, position), start, position, margin);
    }
    String name = name(start, position);
    kind = signs.startsTest(name, position, margin) ? Kind.TEST : kindOf(name);
    return token(kind, name, start, position, margin);
  }

  private @Nullable Kind punctuation(int start) {
    return switch (text.charAt(position++)) {
      case 'λ' -> Kind.LAMBDA;
      case '\\' -> {
        // A term copied out of a string has its backslashes doubled.
        boolean doubled =
            has("\\", position) && position + 1 < end && Character.isLetter(text.charAt(start + 2));
        position += doubled && text.charAt(start + 2) != 'λ' ? 1 : 0;
        yield Kind.LAMBDA;
      }
      case '.', '．' -> Kind.DOT;
      case '(', '[', '（' -> Kind.OPEN;
      case ')', ']', '）' -> Kind.CLOSE;
      case ',' -> Kind.COMMA;
      case '→', '⟶' -> Kind.ARROW;
      case '↦', '⟼', '⇒', '⟹' -> Kind.MAPS_TO;
      case '·', '•', '∙', '⋅' -> Kind.BULLET;
      case '≡', '≔', '≜', '≝' -> Kind.EQUALS;
      case ':' -> skip("=") || skip(":=") || skip("≡") ? Kind.EQUALS : Kind.COLON;
      case ';' -> {
        skip(";");
        yield Kind.SEMICOLON;
      }
      case '"', '“' -> string(start);
      default -> null;
    };
  }

  private static Kind kindOf(String name) {
    return switch (name) {
      case "let" -> Kind.LET;
      case "in" -> Kind.IN;
      case "=" -> Kind.EQUALS;
      case "->" -> Kind.ARROW;
      case "=>", "|->" -> Kind.MAPS_TO;
      default -> Kind.NAME;
    };
  }

  private boolean isSignInParentheses(int start) {
    if (start == end || !Names.isSignCharacter(text.charAt(start))) {
      return false;
    }
    int stop = Names.end(text, start, end);
    return has(")", stop) && Names.isName(name(start, stop));
  }

  private String name(int from, int to) {
    return names.computeIfAbsent(part(from, to), Names::read);
  }

  /** Most tokens of a large file are one character, and need no string of their own. */
  private String part(int from, int to) {
    char c = text.charAt(from);
    return to == from + 1 && c < ASCII.size() ? ASCII.get(c) : text.substring(from, to);
  }

  private Token token(Kind kind, String spelling, int from, int to, Margin margin) {
    return typeset == null
        ? new Token(kind, spelling, from, to, from, to - from, margin)
        : new Token(kind, spelling, typeset.start(from), typeset.end(to), from, to - from, margin);
  }

  private boolean has(String expected, int at) {
    return at + expected.length() <= end && text.startsWith(expected, at);
  }

  private boolean skip(String expected) {
    boolean found = has(expected, position);
    position += found ? expected.length() : 0;
    return found;
  }

  /** Skips white space and comments. */
  private Margin skipBlanks() {
    Margin margin = position == begin ? Margin.NOTHING : Margin.TOKENS;
    // What follows a comment on its line stands where the comment does.
    boolean afterComment = false;
    while (position < end) {
      char c = text.charAt(position);
      if (SourceFile.isLineEnd(c)) {
        margin = Margin.NOTHING;
        afterComment = false;
        position++;
      } else if (Text.isBlank(c)) {
        boolean indents = margin == Margin.NOTHING && !afterComment && !Text.isInvisible(c);
        margin = indents ? Margin.BLANKS : margin;
        position++;
      } else {
        int stop = commentEnd(text, position, end);
        if (stop <= position) {
          break;
        }
        position = stop;
        afterComment = true;
      }
    }
    return margin;
  }

  /** Where the comment at {@code start} ends: there if it is none, and -1 if it never does. */
  static int commentEnd(String text, int start, int end) {
    char c = text.charAt(start);
    char second = start + 1 < end ? text.charAt(start + 1) : ' ';
    if (c == '#' || ((c == '-' || c == '/') && second == c)) {
      int stop = start;
      while (stop < end && !SourceFile.isLineEnd(text.charAt(stop))) {
        stop++;
      }
      return stop;
    } else if (c == '/' && second == '*') {
      int close = text.indexOf("*/", start + 2, end);
      return close < 0 ? -1 : close + 2;
    } else if (c == '{' && second == '-') {
      return nestedCommentEnd(text, start, end);
    }
    return c == '(' && second == '*' ? starredCommentEnd(text, start, end) : start;
  }

  private static int nestedCommentEnd(String text, int start, int end) {
    int depth = 0;
    for (int i = start; i + 1 < end; i++) {
      int change = text.startsWith("{-", i) ? 1 : text.startsWith("-}", i) ? -1 : 0;
      depth += change;
      i += Math.abs(change);
      if (depth == 0) {
        return i + 1;
      }
    }
    return -1;
  }

  /** {@code (* 2 3)} is a product, so it takes a star before the matching parenthesis too. */
  private static int starredCommentEnd(String text, int start, int end) {
    int depth = 1;
    for (int i = start + 2; i < end && !text.startsWith("(*", i); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        boolean starred = text.charAt(i - 1) == '*' && Names.end(text, start + 1, end) < i;
        return starred ? i + 1 : start;
      }
    }
    return start;
  }

  private Kind string(int start) {
    int stop = quoteEnd(text, start, end, afterImport);
    position = Math.abs(stop);
    return stop < 0 ? Kind.BAD : Kind.STRING;
  }

  /**
   * Where the quoted text at {@code start} ends, or minus where its line does.
   *
   * @param isPath whether a backslash is no escape, as in the paths of Windows
   */
  static int quoteEnd(String text, int start, int end, boolean isPath) {
    boolean curly = isPath || text.charAt(start) == '“';
    boolean escaped = false;
    int at = start + 1;
    for (; at < end && !SourceFile.isLineEnd(text.charAt(at)); at++) {
      char c = text.charAt(at);
      if (!escaped && (c == '"' || (curly && c == '”'))) {
        return at + 1;
      }
      escaped = !escaped && !isPath && c == '\\';
    }
    return -at;
  }

  /** What a string stands for. */
  String unquoted(Token string) {
    var plain = new StringBuilder();
    for (int at = string.at + 1; at < string.at + string.length - 1; at++) {
      char c = text.charAt(at);
      if (c == Text.UNDECODED) {
        throw Text.unexpectedCharacter(
            file, token(Kind.BAD, "", at, at + 1, string.margin).start, "");
      } else if (c == '\\') {
        int escape = "nt\"\\".indexOf(text.charAt(++at));
        if (escape < 0) {
          throw Faults.escape(span(token(Kind.BAD, "", at - 1, at + 1, string.margin)));
        }
        c = "\n\t\"\\".charAt(escape);
      }
      plain.append(c);
    }
    return plain.toString();
  }
}
