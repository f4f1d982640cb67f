package lam.read.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Margin;
import lam.read.syntax.Lexer.Token;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Parses the top-level items of a text in one spelling. After a syntax error it records a broken
 * item and recovers at the next one, so that a file's errors can be reported together.
 */
public final class FileParser {
  /** How many tokens error recovery looks ahead for an =. The limit keeps recovery linear. */
  private static final int LONGEST_HEAD = 100;

  private static final Set<Kind> ENDS_HEAD =
      Set.of(Kind.EQUALS, Kind.LET, Kind.SEMICOLON, Kind.END);

  private final Span text;
  private final Spelling spelling;
  private final Surroundings surroundings;
  private final Lexer lexer;
  private final Visible visible;
  private final Foreign foreign;
  private final DeclarationParser declarations;
  private final List<ParseTree.Item> items = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private @Nullable Outline outline;
  private boolean hasTerm;
  private boolean hasSquareGroups;
  private boolean refusesSquareGroups;

  /** The previous definition's name if it had parameters, to detect definitions by cases. */
  private @Nullable String lastClause;

  public FileParser(Span text, Spelling spelling, Surroundings surroundings) {
    this.text = text;
    this.spelling = spelling;
    this.surroundings = surroundings;
    lexer = new Lexer(text, spelling, surroundings::poll);
    visible = new Visible(surroundings, this::outline);
    foreign = new Foreign(lexer, visible);
    declarations = new DeclarationParser(lexer, visible, warnings);
  }

  /** Reads imports, definitions, tests and a term. */
  public ParseTree file() {
    int errors = 0;
    while (lexer.kind(0) != Kind.END && errors < Fault.MAX_ERRORS) {
      Token first = lexer.peek(0);
      if (first.kind() == Kind.TEST) {
        errors += test() ? 0 : 1;
        continue;
      }
      Fault lexicalError =
          first.kind() == Kind.LET && errors == 0 ? outline().lexicalError() : null;
      if (lexicalError != null) {
        // A bad token may hide this let's "in", so it is reported before anything that follows from
        // it.
        items.add(new ParseTree.Broken(lexicalError, List.of()));
        errors++;
      }
      List<String> declared = declarations.starts() ? declarations.defined() : List.of();
      try {
        if (hasTerm) {
          throw Faults.afterTerm(lexer);
        } else if (!declared.isEmpty()) {
          items.add(declarations.declaration());
          declared.forEach(visible::define);
          lastClause = null;
        } else {
          items.add(
              startsImport() ? importLine() : startsDeclaration() ? definition() : parser().term());
        }
        hasTerm = items.getLast() instanceof ParseTree.Main;
      } catch (Fault fault) {
        skip(first, cause(fault), declared);
        errors++;
      }
    }
    return new ParseTree(spelling, items, warnings, hasSquareGroups);
  }

  /**
   * Reads a text that is only a term, whose free index i is called {@code outer.get(i)}.
   *
   * @param inJudgment whether brackets belong to the types
   */
  public ParseTree term(List<String> outer, boolean inJudgment) {
    outer.reversed().forEach(name -> visible.bind(name, 0, 0, Binder.Mark.BINDING.bit));
    try {
      ParseTree.Main term = (inJudgment ? parser().inJudgment() : parser()).term();
      if (lexer.kind(0) != Kind.END) {
        throw Faults.unexpected(lexer);
      }
      items.add(term);
    } catch (Fault fault) {
      items.add(new ParseTree.Broken(cause(fault), List.of()));
    }
    return new ParseTree(spelling, items, warnings, hasSquareGroups);
  }

  private Parser parser() {
    return new Parser(lexer, visible, spelling, warnings, this::squareGroup);
  }

  /** From now on {@code [t]} is an error, because the text is known to use lists. */
  public FileParser refusingSquareGroups() {
    refusesSquareGroups = true;
    return this;
  }

  private void squareGroup(Span brackets) {
    if (refusesSquareGroups) {
      throw Faults.groupOrList(brackets);
    }
    hasSquareGroups = true;
  }

  /** The fault to report. A bad token in the lookahead is the likelier cause of a parse error. */
  private Fault cause(Fault fault) {
    if (fault.kind() == Fault.Kind.LIMIT) {
      throw fault;
    }
    return Foreign.isOfForeignText(fault)
        ? fault
        : Objects.requireNonNullElse(lexer.lexicalError(), fault);
  }

  /** Parses a test or an {@code asks} line. Returns false if it had a syntax error. */
  private boolean test() {
    Token first = lexer.peek(0);
    var parser = new TestParser(lexer, visible, this::parser);
    try {
      items.add(parser.item());
      if (items.getLast() instanceof ParseTree.Asks asks) {
        asks.names().forEach(name -> visible.define(name.text()));
      }
      return true;
    } catch (Fault met) {
      Fault fault = cause(met);
      items.add(new ParseTree.Broken(fault, List.of()));
      items.add(parser.broken(fault));
      visible.unbindAll();
      lexer.restart(first);
      do {
        lexer.next();
      } while (lexer.kind(0) != Kind.END && !(parser.atNextItem() && seemsToDeclare()));
      return false;
    }
  }

  private boolean startsImport() {
    return lexer.peek(0).is("import") && lexer.kind(1) == Kind.STRING;
  }

  private boolean startsDeclaration() {
    return startsImport()
        || Heads.definition(lexer, 0) > 0
        || (lexer.kind(0) == Kind.LET && outline().letsWithoutIn().contains(lexer.peek(0).start()));
  }

  private ParseTree.Import importLine() {
    lexer.next();
    Token quoted = lexer.next();
    lexer.take(Kind.SEMICOLON);
    var line =
        new ParseTree.Import(
            quoted.text().substring(1, quoted.text().length() - 1), lexer.span(quoted));
    surroundings.namesOf(line).forEach(visible::define);
    return line;
  }

  private ParseTree.Definition definition() {
    lexer.take(Kind.LET);
    boolean isClause = Heads.definition(lexer, 0) > 1 && !Heads.isKeyword(lexer);
    Parser parser = parser();
    Token name = parser.definitionHead();
    if (isClause && name.text().equals(lastClause)) {
      throw Faults.pattern("this clause would replace the one before it", lexer.span(name));
    }
    lastClause = isClause ? name.text() : null;
    ParseTree.Definition definition = parser.definitionBody();
    visible.define(name.text());
    return definition;
  }

  /**
   * Recovers from a syntax error. An unclosed parenthesis may have swallowed later items, so the
   * scan restarts at the broken item's first token, and stops at the next declaration or the
   * source's term. Names that the broken text seems to define count as defined, to avoid follow-up
   * errors.
   */
  private void skip(Token first, Fault fault, List<String> declared) {
    int failedAt = Objects.requireNonNull(fault.diagnostic().span()).start();
    int stoppedAt = Math.max(failedAt, lexer.peek(0).start());
    visible.unbindAll();
    lexer.restart(first);
    boolean declares = seemsToDeclare();
    var names = new ArrayList<>(declared);
    int openLets = 0;
    var brackets = new ArrayDeque<Token>();
    @Nullable Token openLet = null;
    @Nullable Token term = null;
    for (Token token = first; token.kind() != Kind.END; token = lexer.peek(0)) {
      boolean isFirst = token.at() == first.at();
      Kind before = lexer.last().kind();
      if (token.kind() == Kind.TEST) {
        term = null;
        break;
      } else if (!isFirst
          && openLets == 0
          && (token.inColumnOne() || (before == Kind.SEMICOLON && openLet == null))) {
        if (seemsToDeclare()) {
          term = null;
          break;
        } else if (declares
            && brackets.isEmpty()
            && token.start() > stoppedAt
            && token.startsTerm()
            && (token.inColumnOne() || !Foreign.isOfForeignText(fault))) {
          term = token;
        }
      }
      switch (token.kind()) {
        case NAME -> {
          String name = Heads.definedName(lexer);
          if (declared.isEmpty() && (name != null || isFirst)) {
            names.add(name != null ? name : lexer.peek(foreign.lacksEquals() ? 1 : 0).text());
          }
        }
        case LET -> {
          boolean answered = !outline().letsWithoutIn().contains(token.start());
          openLets += answered ? 1 : 0;
          openLet = answered || isFirst ? openLet : token;
        }
        case IN -> openLets = Math.max(0, openLets - 1);
        case OPEN -> brackets.push(token);
        case CLOSE -> brackets.poll();
        default -> {}
      }
      lexer.next();
    }
    if (term != null) {
      lexer.restart(term);
    }
    names.forEach(visible::define);
    // An unclosed bracket or let runs on into later definitions, and the parser fails somewhere in
    // them. The real mistake is then the opener.
    Token opener = openLet != null ? openLet : brackets.peek();
    if (opener == null || failedAt <= lexer.peek(0).start()) {
      items.add(new ParseTree.Broken(fault, names));
    } else {
      var unclosed = new Fault(fault.kind(), Faults.neverClosed(opener, lexer).diagnostics());
      items.add(new ParseTree.Broken(unclosed, names));
    }
  }

  /** Whether a declaration starts here, even a malformed one such as {@code f (x) = t}. */
  private boolean seemsToDeclare() {
    int end = 1;
    while (end < LONGEST_HEAD
        && lexer.peek(end).margin() == Margin.TOKENS
        && !ENDS_HEAD.contains(lexer.kind(end))) {
      end++;
    }
    return startsDeclaration()
        || lexer.kind(0) == Kind.TEST
        || foreign.lacksEquals()
        || (lexer.kind(0) == Kind.NAME
            && (lexer.kind(end) == Kind.EQUALS || lexer.kind(1) == Kind.COLON));
  }

  private Outline outline() {
    if (outline == null) {
      outline = Outline.of(new Lexer(text, spelling, surroundings::poll));
    }
    return outline;
  }
}
