package lam.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import lam.read.Heads.Head;
import lam.read.Lexer.Kind;
import lam.read.Lexer.Margin;
import lam.read.Lexer.Token;
import lam.read.TermBuilder.Meaning;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** Reads one term. The constructs still open are kept on a stack of its own, not the host's. */
final class Parser {
  private static final Printer SHOWN = Printer.UNICODE.eliding(60);
  private static final String LET = "a let reads: let a = t; b = u in v";

  private enum Construct {
    WHOLE,
    PARENTHESES,
    ABSTRACTION,
    LET_VALUE,
    LET_BODY
  }

  /** An open construct, and the application being read inside it. */
  private static final class Frame {
    final Construct construct;
    final int start;
    final Token opener;
    final @Nullable String definition;
    int applicationStart = -1;
    int operands;
    @Nullable Runnable onClose;

    Frame(Construct construct, int start, Token opener, @Nullable String definition) {
      this.construct = construct;
      this.start = start;
      this.opener = opener;
      this.definition = definition;
    }
  }

  private final SourceFile file;
  private final Lexer lexer;
  private final Attempt attempt;
  private final TermBuilder builder;
  private final Heads heads;
  private final Variables variables;
  private final ArrayDeque<Frame> frames = new ArrayDeque<>();
  private boolean inDefinition;
  private boolean inJudgment;

  /** How many parentheses and bindings are open. Inside one, layout ends nothing. */
  private int brackets;

  /** The first token in column 1 that a whole term comes before. */
  private @Nullable Token secondTerm;

  private BooleanSupplier secondTermIsWhole = () -> false;

  Parser(Lexer lexer, Attempt attempt) {
    this.lexer = lexer;
    this.attempt = attempt;
    file = attempt.text.file();
    builder = new TermBuilder(attempt.definitions, attempt.warnings::add, attempt.uses::add);
    heads = new Heads(lexer, builder, this::endsDefinition);
    variables = new Variables(lexer, builder, attempt);
  }

  /** Lets the term use variables from outside: its free index i is called {@code outer.get(i)}. */
  Parser under(List<String> outer) {
    outer.reversed().forEach(name -> builder.bind(name, Meaning.BINDING));
    return this;
  }

  /** In a judgment, brackets belong to the types, and every name is a variable. */
  Parser inJudgment() {
    inJudgment = true;
    attempt.assumed = builder.assumeFreeNames();
    return this;
  }

  /** Reads the attempt's term, which runs to the end of the text. */
  void term() {
    Token first = lexer.peek(0);
    Faults.refuseDeclaration(lexer, builder);
    frames.push(new Frame(Construct.WHOLE, first.start(), first, null));
    read();
    if (lexer.kind(0) == Kind.SEMICOLON && lexer.kind(1) == Kind.END) {
      lexer.next();
    } else if (lexer.kind(0) != Kind.END) {
      throw Faults.unexpected(lexer);
    }
    if (secondTerm != null && first.inColumnOne() && secondTermIsWhole.getAsBoolean()) {
      attempt.warnings.add(
          new Diagnostic(
              "this line goes on with the term above it, although it starts in column 1",
              lexer.span(secondTerm),
              "--lines takes one term a line; indenting the line ends this warning"));
    }
    if (variables.madeADifference()) {
      attempt.shown = SHOWN.print(builder.abbreviated(), builder::outerName);
    }
    attempt.term = builder.build();
  }

  /** Reads {@code f x = t}, up to a semicolon or the next line that starts in column 1. */
  void definition() {
    inDefinition = true;
    lexer.take(Kind.LET);
    boolean isClause = Heads.definition(lexer, 0) > 1 && !heads.isKeyword();
    Token name = define(Construct.WHOLE, lexer.peek(0).start());
    if (isClause && name.text().equals(attempt.lastClause)) {
      throw Faults.pattern("this clause would replace the one before it", lexer.span(name));
    }
    attempt.lastClause = isClause ? name.text() : null;
    read();
    builder.binding(
        lexer.span(name), new Span(file, name.start(), lexer.last().end(), name.text()));
    if (!lexer.take(Kind.SEMICOLON) && lexer.kind(0) != Kind.END && !lexer.peek(0).inColumnOne()) {
      throw Faults.unexpected(lexer);
    }
    if (variables.madeADifference() && attempt.shown == null) {
      attempt.shown = name.text() + " = " + SHOWN.print(builder.abbreviated());
    }
    attempt.definitions.define(name.text(), Terms.renew(builder.build()));
  }

  private void read() {
    while (!frames.isEmpty()) {
      Token token = lexer.peek(0);
      Kind kind = endsDefinition(token) || endsBinding(token) ? Kind.END : token.kind();
      if (token.inColumnOne() && brackets == 0 && top().operands > 0 && secondTerm == null) {
        secondTerm = startsTerm(kind) ? token : null;
        secondTermIsWhole = builder.watchIndependence();
      }
      switch (kind) {
        case NAME -> name(token);
        case OPEN -> parenthesis(token);
        case LAMBDA -> lambda(token);
        case LET -> binding(lexer.next().start());
        default -> close(token);
      }
    }
  }

  private static boolean startsTerm(Kind kind) {
    return kind == Kind.NAME || kind == Kind.OPEN || kind == Kind.LAMBDA || kind == Kind.LET;
  }

  private boolean endsDefinition(Token token) {
    return token.inColumnOne()
        && inDefinition
        && brackets == 0
        && !(top().construct == Construct.LET_BODY && top().operands == 0);
  }

  /** A line that starts with {@code f x =} is a let's next binding, also without a semicolon. */
  private boolean endsBinding(Token token) {
    return token.margin() != Margin.TOKENS && brackets > 0 && Heads.definition(lexer, 0) > 0;
  }

  private void name(Token token) {
    Head head = heads.afterWord();
    if (head == null && top().operands == 0) {
      head = heads.alone();
    }
    if (head != null) {
      abstraction(head);
    } else if (!variables.cut(token)) {
      boolean between =
          top().operands > 0
              && lexer.isBareSign(token)
              && startsTerm(lexer.kind(1))
              && !endsDefinition(lexer.peek(1));
      variables.use(
          new Span(file, token.start(), token.end(), top().definition),
          between ? top().operands : 0);
      operand(token.start());
    }
  }

  private void parenthesis(Token token) {
    Head head = top().operands == 0 ? heads.alone() : null;
    if (inJudgment && token.text().equals("[")) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "in a judgment, brackets belong to the types",
          lexer.span(token),
          "group terms with ( )");
    } else if (head != null) {
      abstraction(head);
    } else {
      brackets++;
      open(Construct.PARENTHESES, token.start(), lexer.next());
    }
  }

  private void lambda(Token lambda) {
    if (attempt.spelling.hasIndices()) {
      variables.bindNameless();
      open(Construct.ABSTRACTION, lambda.start(), lambda);
      return;
    }
    Head head = heads.afterLambda();
    if (head == null) {
      throw Faults.noBinder(lexer);
    }
    abstraction(head);
  }

  private void abstraction(Head first) {
    for (Head head = first;
        head != null;
        head = head.separator() == Kind.DOT ? heads.chained() : null) {
      Token opener = lexer.peek(0);
      var names = new ArrayList<Token>(1);
      for (int i = 0; i < head.length(); i++) {
        if (lexer.next().kind() == Kind.NAME && i >= head.first()) {
          names.add(lexer.last());
        }
      }
      Runnable verdict = variables.watchLambda(opener, names, head);
      bind(variables.binders(opener, names, head), opener.start());
      top().onClose = verdict;
    }
  }

  /** Opens an abstraction for each name. The first one starts at {@code start}. */
  private void bind(List<Token> names, int start) {
    for (int i = 0; i < names.size(); i++) {
      Token name = names.get(i);
      builder.bind(name.text(), Meaning.VARIABLE);
      open(Construct.ABSTRACTION, i == 0 ? start : name.start(), name);
    }
  }

  private void binding(int start) {
    brackets++;
    define(Construct.LET_VALUE, start);
  }

  /** Reads {@code f x y =}, opens what it binds, and gives the name. */
  private Token define(Construct construct, int start) {
    if (heads.isKeyword()) {
      lexer.next();
    }
    int count = Heads.definition(lexer, 0);
    Token name = take(Kind.NAME, "a name to bind", LET);
    var parameters = new ArrayList<Token>();
    for (int i = 1; i < count; i++) {
      parameters.add(lexer.next());
      if (lexer.isBareSign(lexer.last())) {
        throw Faults.infix(lexer.last().text(), lexer.span(lexer.last()));
      }
    }
    take(Kind.EQUALS, "'=' after '" + name.text() + "'", LET);
    builder.bind(name.text(), Meaning.BINDING);
    frames.push(new Frame(construct, start, name, name.text()));
    if (!parameters.isEmpty()) {
      bind(variables.parameters(parameters), parameters.getFirst().start());
    }
    return name;
  }

  /** Ends the innermost construct, before a token that cannot continue it. */
  private void close(Token token) {
    Frame frame = top();
    if (frame.operands == 0) {
      throw Faults.expected(
          lexer,
          "a term",
          endsDefinition(token)
              ? "a line that starts in column 1 ends a definition; indent it to go on"
              : null);
    }
    Span span = spanFrom(frame.start);
    frames.pop();
    if (frame.onClose != null) {
      frame.onClose.run();
    }
    switch (frame.construct) {
      case WHOLE -> {}
      case PARENTHESES -> {
        Faults.requireCloser(lexer, frame.opener);
        lexer.next();
        brackets--;
        operand(frame.start);
      }
      case ABSTRACTION -> {
        builder.abstraction(span);
        operand(frame.start);
      }
      case LET_VALUE -> closeBinding(frame, span);
      case LET_BODY -> {
        builder.let(spanFrom(frame.opener.start()), span);
        operand(frame.start);
      }
    }
  }

  private void closeBinding(Frame frame, Span span) {
    builder.binding(lexer.span(frame.opener), span);
    builder.bind(frame.opener.text(), Meaning.BINDING);
    open(Construct.LET_BODY, frame.start, frame.opener);
    if (lexer.take(Kind.SEMICOLON) ? lexer.kind(0) != Kind.IN : endsBinding(lexer.peek(0))) {
      binding(lexer.peek(0).start());
    } else {
      take(Kind.IN, "';' or 'in'", "each binding of a let ends with ';', the last with 'in'");
    }
    brackets--;
  }

  /** A term has been read from {@code start}: it begins or extends the current application. */
  private void operand(int start) {
    Frame frame = top();
    if (frame.operands++ == 0) {
      frame.applicationStart = start;
    } else {
      builder.application(spanFrom(frame.applicationStart));
    }
  }

  private void open(Construct construct, int start, Token opener) {
    frames.push(new Frame(construct, start, opener, top().definition));
  }

  private Frame top() {
    return Objects.requireNonNull(frames.peek());
  }

  private Span spanFrom(int start) {
    return new Span(file, start, lexer.last().end(), top().definition);
  }

  private Token take(Kind kind, String what, String hint) {
    if (!lexer.take(kind)) {
      throw Faults.expected(lexer, what, hint);
    }
    return lexer.last();
  }
}
