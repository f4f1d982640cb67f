package lam.read.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Margin;
import lam.read.syntax.Lexer.Token;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/** Cuts source text into tokens, one at a time. */
final class Scanner {
  private static final String[] ASCII =
      IntStream.range(0, 0x80).mapToObj(it -> String.valueOf((char) it)).toArray(String[]::new);

  final int begin;
  private final SourceFile file;
  private final @Nullable Typeset typeset;
  private final String text;
  private final int end;
  private final Map<String, String> names = new HashMap<>();
  private final TestSigns signs;
  private boolean afterImport;
  private int position;

  Scanner(Span span, Spelling spelling, Runnable poll) {
    file = span.file();
    typeset = spelling.script() == Spelling.Script.PLAIN ? null : new Typeset(span, spelling, poll);
    text = typeset == null ? file.text() : typeset.text();
    begin = typeset == null ? span.start() : 0;
    end = typeset == null ? span.end() : text.length();
    position = begin;
    signs = new TestSigns(text, end);
  }

  Token next() {
    Token token = scan();
    signs.follow(token);
    afterImport = token.is("import");
    return token;
  }

  /** Continues scanning after a token, with the state of a text that begins with that token. */
  void restart(Token token) {
    signs.restart(token);
    afterImport = token.is("import");
    position = Delimiters.commentEnd(text, token.at(), end) < 0 ? end : token.at() + token.length();
  }

  /** Splits a name into one token for each letter. */
  List<Token> letters(Token name) {
    var letters = new ArrayList<Token>();
    int stop = name.at() + name.length();
    for (int from = name.at(), to; from < stop; from = to) {
      to = Letters.end(text, from, stop);
      Margin margin = from == name.at() ? name.margin() : Margin.TOKENS;
      letters.add(token(Kind.NAME, name(from, to), from, to, margin));
    }
    return letters;
  }

  /** Whether the token is an operator name such as +, and is not written as {@code (+)}. */
  boolean isBareSign(Token token) {
    return token.kind() == Kind.NAME
        && Names.isSign(token.text())
        && text.charAt(token.at()) != '(';
  }

  private Token scan() {
    int previousEnd = position;
    Margin margin = skipBlanks();
    int start = position;
    if (start == end) {
      position = previousEnd;
      int place = typeset == null ? previousEnd : typeset.end(previousEnd);
      return new Token(Kind.END, "", place, place, end, 0, Margin.TOKENS);
    } else if (Delimiters.commentEnd(text, start, end) < 0) {
      // An unclosed comment swallows the rest of the text. The token shows only its opener.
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
      case '(', '（', '⟦' -> Kind.OPEN;
      case ')', ']', '）', '⟧' -> Kind.CLOSE;
      case '[' -> {
        // [: t :] is the ASCII form of ⟦t⟧, with which steps marks a redex among lists.
        skip(":");
        yield Kind.OPEN;
      }
      case ',' -> Kind.COMMA;
      case '→', '⟶' -> Kind.ARROW;
      case '↦', '⟼', '⇒', '⟹' -> Kind.MAPS_TO;
      case '·', '•', '∙', '⋅' -> Kind.BULLET;
      case '≡', '≔', '≜', '≝' -> Kind.EQUALS;
      case ':' ->
          skip("]") ? Kind.CLOSE : skip("=") || skip(":=") || skip("≡") ? Kind.EQUALS : Kind.COLON;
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
    String spelling = part(from, to);
    return isOneCharacter(from, to) ? spelling : names.computeIfAbsent(spelling, Names::read);
  }

  /** Most tokens of a large file are one character, and need no string of their own. */
  private String part(int from, int to) {
    return isOneCharacter(from, to) ? ASCII[text.charAt(from)] : text.substring(from, to);
  }

  private boolean isOneCharacter(int from, int to) {
    return to == from + 1 && text.charAt(from) < ASCII.length;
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
    // For layout, a token after a comment counts as standing where the comment starts.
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
        int stop = Delimiters.commentEnd(text, position, end);
        if (stop <= position) {
          break;
        }
        position = stop;
        afterComment = true;
      }
    }
    return margin;
  }

  private Kind string(int start) {
    int stop = Delimiters.quoteEnd(text, start, end, afterImport);
    position = Math.abs(stop);
    return stop < 0 ? Kind.BAD : Kind.STRING;
  }

  /** The value of a string literal, with its escapes replaced. */
  String unquoted(Token string) {
    var plain = new StringBuilder();
    for (int at = string.at() + 1; at < string.at() + string.length() - 1; at++) {
      char c = text.charAt(at);
      if (c == Text.UNDECODED) {
        throw Text.unexpectedCharacter(file, place(at, at + 1).start(), "");
      } else if (c == '\\') {
        int escape = "nt\"\\".indexOf(text.charAt(++at));
        if (escape < 0) {
          throw Faults.escape(place(at - 1, at + 1));
        }
        c = "\n\t\"\\".charAt(escape);
      }
      plain.append(c);
    }
    return plain.toString();
  }

  private Span place(int from, int to) {
    Token token = token(Kind.BAD, "", from, to, Margin.TOKENS);
    return file.span(token.start(), token.end());
  }
}
