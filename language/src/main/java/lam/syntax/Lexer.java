package lam.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Cuts source text into tokens, with any amount of lookahead. */
final class Lexer {
  enum Kind {
    LAMBDA,
    DOT,
    OPEN,
    CLOSE,
    EQUALS,
    SEMICOLON,
    LET,
    IN,
    NAME,
    STRING,
    END
  }

  record Token(Kind kind, String text, int start, int end, boolean inColumnOne) {}

  private final SourceFile file;
  private final String text;
  private final int end;
  private final Map<String, String> names = new HashMap<>();
  private final List<Token> ahead = new ArrayList<>();
  private int taken;
  private int position;
  private int lastEnd;

  Lexer(Span span) {
    file = span.file();
    text = file.text();
    position = span.start();
    lastEnd = position;
    end = span.end();
  }

  /** The token that comes after {@code skip} others. */
  Token peek(int skip) {
    while (ahead.size() <= taken + skip) {
      ahead.add(scan());
    }
    return ahead.get(taken + skip);
  }

  Token next() {
    Token token = peek(0);
    if (++taken == ahead.size()) {
      ahead.clear();
      taken = 0;
    }
    lastEnd = token.end;
    return token;
  }

  /** Where the last token taken ends. */
  int lastEnd() {
    return lastEnd;
  }

  private Token scan() {
    int previousEnd = position;
    boolean inColumnOne = skipBlanks();
    int start = position;
    if (start == end) {
      return new Token(Kind.END, "", previousEnd, previousEnd, false);
    }
    Kind kind =
        switch (text.charAt(position++)) {
          case '\\', 'λ' -> Kind.LAMBDA;
          case '.' -> Kind.DOT;
          case '(' -> Kind.OPEN;
          case ')' -> Kind.CLOSE;
          case '=' -> Kind.EQUALS;
          case ';' -> Kind.SEMICOLON;
          case '"', '“' -> string(start);
          default -> name(start);
        };
    String spelling = text.substring(start, position);
    if (kind == Kind.NAME) {
      spelling = names.computeIfAbsent(spelling, Names::canonical);
      kind = spelling.equals("let") ? Kind.LET : spelling.equals("in") ? Kind.IN : Kind.NAME;
    }
    return new Token(kind, spelling, start, position, inColumnOne);
  }

  /** Skips white space and comments, and tells whether what follows is in column 1. */
  private boolean skipBlanks() {
    boolean inColumnOne = false;
    while (position < end) {
      char c = text.charAt(position);
      if (c == '#' || text.startsWith("--", position)) {
        while (position < end && !SourceFile.isLineEnd(text.charAt(position))) {
          position++;
        }
      } else if (Text.isBlank(c)) {
        inColumnOne = SourceFile.isLineEnd(c) || (inColumnOne && Text.isInvisible(c));
        position++;
      } else {
        break;
      }
    }
    return inColumnOne;
  }

  private Kind name(int start) {
    position = start;
    while (position < end && Names.isNameCharacter(text.codePointAt(position))) {
      position += Character.charCount(text.codePointAt(position));
    }
    if (position == start) {
      throw Text.unexpectedCharacter(file, start, hintAt(start));
    }
    return Kind.NAME;
  }

  private String hintAt(int start) {
    if (Stream.of("->", "→").anyMatch(sign -> text.startsWith(sign, start))) {
      return "a dot ends the binders, as in \\x.x";
    } else if (Stream.of(":", "|-", "⊢").anyMatch(sign -> text.startsWith(sign, start))) {
      return "terms have no types in them; a judgment goes to lam type --judgment '|- t : A'";
    }
    return "names are made of letters, digits, _ and '; comments start with -- or #";
  }

  private Kind string(int start) {
    while (position < end && !SourceFile.isLineEnd(text.charAt(position))) {
      char c = text.charAt(position++);
      if (c == '"' || c == '”') {
        return Kind.STRING;
      }
    }
    throw new Fault(
        Fault.Kind.SYNTAX,
        "this file name has no closing quote",
        file.span(start, position),
        "write import \"file.lam\" on one line");
  }
}
