package lam.read.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Parses the patterns of one {@code case t of A x -> u | B -> v}, and collects its parts. The terms
 * between the patterns are the {@link Parser}'s, since they may nest without limit.
 */
final class CaseParser {
  static final String FORM = "a case reads: case t of Leaf -> u | Node l x r -> v";

  private final Lexer lexer;
  private final Visible visible;
  private final Syntax subject;
  private final List<Syntax.Branch> branches = new ArrayList<>();
  private final List<Binder> fields = new ArrayList<>();
  private Syntax.@Nullable Name constructor;

  CaseParser(Lexer lexer, Visible visible, Syntax subject) {
    this.lexer = lexer;
    this.visible = visible;
    this.subject = subject;
  }

  /**
   * Whether the name {@code case} starts a case here. It does not if either word has another
   * meaning, or if the text has no branch at all and so may be an open term.
   */
  static boolean isKeyword(Visible visible) {
    return ordinaryWord(visible) == null && !visible.outline().branchStarts().isEmpty();
  }

  private static @Nullable String ordinaryWord(Visible visible) {
    return Stream.of("case", "of")
        .filter(it -> visible.isKnown(it) || visible.isDefinedLater(it))
        .findFirst()
        .orElse(null);
  }

  /** Throws if an {@code of} that no open case waits for is followed by a branch. */
  static void refuseStrayOf(Token of, Lexer lexer, Visible visible) {
    if (visible.outline().branchStarts().contains(of.start())) {
      String word = ordinaryWord(visible);
      throw word == null
          ? new Fault(Fault.Kind.SYNTAX, "no 'case' is open here", lexer.span(of), FORM)
          : new Fault(
              Fault.Kind.SYNTAX,
              "this is no case, since '" + word + "' is bound or defined as a name",
              lexer.span(of),
              "rename that '" + word + "'");
    }
  }

  /** At an arrow that no term can have: throws if an unknown name {@code case} came before it. */
  static void refuseMissingOf(List<Syntax.Name> names) {
    for (Syntax.Name name : names) {
      if (name.text().equals("case") && !name.isDefined()) {
        throw noOf(name.span(), false);
      }
    }
  }

  static Fault noOf(Span word, boolean textEnds) {
    return new Fault(
        textEnds ? Fault.Kind.INCOMPLETE : Fault.Kind.SYNTAX,
        "this case has no 'of' before its first pattern",
        word,
        FORM);
  }

  static boolean isBar(Token token, Lexer lexer) {
    return token.is("|") && lexer.scanner.isBareSign(token);
  }

  /** Parses a pattern and its arrow, opens the scopes of its fields, and gives its constructor. */
  Syntax.Name pattern(Predicate<Token> endsDefinition) {
    Token name = lexer.peek(0);
    if (!isName(name) || endsDefinition.test(name)) {
      throw name.kind() == Kind.END || endsDefinition.test(name)
          ? Faults.expected(lexer, "a branch", FORM)
          : notAPattern(name);
    }
    constructor =
        new Syntax.Name(name.text(), visible.isDefined(name.text()), lexer.span(lexer.next()));
    var seen = new HashSet<String>();
    while (!lexer.take(Kind.ARROW) && !lexer.take(Kind.MAPS_TO)) {
      Token field = lexer.peek(0);
      if (endsDefinition.test(field)
          || isBar(field, lexer)
          || !(field.startsTerm() || field.kind() == Kind.COLON)) {
        throw Faults.expected(lexer, "'->'", FORM);
      } else if (!isName(field)) {
        throw notAPattern(field);
      } else if (!seen.add(field.text()) && !field.is(Syntax.Branch.OTHERS)) {
        throw new Fault(
            Fault.Kind.SYNTAX,
            "this pattern binds '" + field.text() + "' twice",
            lexer.span(field),
            "give each field a name of its own, or _ if it is not used");
      }
      fields.add(visible.bind(lexer.next().text(), field.start(), field.end(), 0));
    }
    return constructor;
  }

  /** Ends the branch whose pattern was parsed last. */
  void endBranch(Syntax body, Span span) {
    fields.forEach(_ -> visible.unbind());
    branches.add(
        new Syntax.Branch(
            branches.size(), Objects.requireNonNull(constructor), List.copyOf(fields), body, span));
    fields.clear();
  }

  /**
   * After a branch, takes the bar before the next one, and tells whether there was one.
   *
   * @param endsDefinition whether the next token starts another item
   */
  boolean takeBar(boolean endsDefinition) {
    Token next = lexer.peek(0);
    if (isBar(next, lexer) && endsDefinition) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "a line that starts in column 1 ends a definition",
          lexer.span(next),
          "indent this branch");
    } else if (next.kind() == Kind.ARROW || next.kind() == Kind.MAPS_TO) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "unexpected '" + next.text() + "': each further branch starts with '|'",
          lexer.span(next),
          FORM);
    }
    return isBar(next, lexer) && lexer.take(Kind.NAME);
  }

  Syntax.Case whole(Span span) {
    return new Syntax.Case(subject, branches, span);
  }

  private static boolean isName(Token token) {
    return token.kind() == Kind.NAME
        && !Names.isNumber(token.text())
        && !Names.isSign(token.text());
  }

  private Fault notAPattern(Token token) {
    return new Fault(
        Fault.Kind.SYNTAX,
        "a pattern is a constructor and a name for each field, so it cannot have '"
            + token.text()
            + "'",
        lexer.span(token),
        "a list's patterns are nil and cons h t; look into a field with a second case");
  }
}
