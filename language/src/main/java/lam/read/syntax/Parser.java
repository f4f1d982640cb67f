package lam.read.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import lam.read.syntax.Binder.Mark;
import lam.read.syntax.Frame.Construct;
import lam.read.syntax.Heads.Head;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Margin;
import lam.read.syntax.Lexer.Token;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Remedy;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Parses one term or definition. Open constructs are kept on an explicit stack, because terms can
 * be nested too deeply for recursive descent.
 */
final class Parser {
  private static final String LET = "a let reads: let a = t; b = u in v";

  private final Lexer lexer;
  private final Visible visible;
  private final Spelling spelling;
  private final List<Diagnostic> warnings;
  private final Consumer<Span> squareGroups;
  private final Heads heads;
  private final Foreign foreign;
  private final Variables variables;
  private final ArrayDeque<Frame> frames = new ArrayDeque<>();
  private boolean inDefinition;
  private boolean inJudgment;
  private boolean inTest;

  /** The offset at which a test's term ends at the latest. */
  private int end = Integer.MAX_VALUE;

  /**
   * How many brackets and let bindings are open. Inside them, column 1 does not end a definition.
   */
  private int brackets;

  /**
   * The offset of the last semicolon that was checked for being a Lisp comment, to check it once.
   */
  private int semicolon = -1;

  /**
   * The first token in column 1 that continues the term. If the rest uses no earlier binder, the
   * user probably meant two separate terms, and gets a warning.
   */
  private @Nullable Token secondTerm;

  /** How many binders enclose that token. */
  private int depthAtSecondTerm;

  /** {@code squareGroups} is told of each {@code [t]} that only groups, and may refuse it. */
  Parser(
      Lexer lexer,
      Visible visible,
      Spelling spelling,
      List<Diagnostic> warnings,
      Consumer<Span> squareGroups) {
    this.squareGroups = squareGroups;
    this.lexer = lexer;
    this.visible = visible;
    this.spelling = spelling;
    this.warnings = warnings;
    foreign = new Foreign(lexer, visible);
    heads = new Heads(lexer, visible, token -> endsDefinition(token) || endsPartOfCase(token));
    variables = new Variables(lexer, visible, spelling, warnings);
  }

  /** In a judgment, brackets belong to the types. */
  Parser inJudgment() {
    inJudgment = true;
    return this;
  }

  /** Reads a term that runs to the end of the text, or to a test. */
  ParseTree.Main term() {
    Token first = lexer.peek(0);
    int unusual = visible.unusualBinders();
    foreign.refuseItem();
    frames.push(new Frame(Construct.WHOLE, first.start(), first, null));
    Syntax term = read().term();
    if (lexer.kind(0) == Kind.SEMICOLON && endsTerm(1)) {
      lexer.next();
    } else if (!endsTerm(0)) {
      throw Faults.unexpected(lexer);
    }
    if (secondTerm != null && first.inColumnOne() && visible.usesNoneOf(depthAtSecondTerm)) {
      warnings.add(
          new Diagnostic(
                  "this line goes on with the term above it, although it starts in column 1",
                  lexer.span(secondTerm),
                  "indenting the line ends this warning")
              .offering(Remedy.LINES));
    }
    boolean plain = visible.unusualBinders() == unusual && variables.names().isEmpty();
    return new ParseTree.Main(term, variables.madeADifference(), plain);
  }

  private boolean endsTerm(int token) {
    return lexer.kind(token) == Kind.END || lexer.kind(token) == Kind.TEST;
  }

  /** Reads a term of a test, up to a sign, the next line that starts in column 1, or an offset. */
  ParseTree.Main side(int until) {
    end = until;
    inDefinition = true;
    inTest = true;
    frames.push(new Frame(Construct.WHOLE, lexer.peek(0).start(), lexer.peek(0), null));
    return new ParseTree.Main(read().term(), variables.madeADifference(), false);
  }

  /** Parses a definition's head {@code f x =}, and returns the name f. */
  Token definitionHead() {
    inDefinition = true;
    return define(Construct.WHOLE, lexer.peek(0).start());
  }

  /** Parses a definition's body, up to a semicolon or the next line that starts in column 1. */
  ParseTree.Definition definitionBody() {
    Frame whole = read();
    Syntax.Binding binding = binding(whole, span(whole.opener.start(), whole));
    if (!lexer.take(Kind.SEMICOLON) && lexer.kind(0) != Kind.END && !lexer.peek(0).inColumnOne()) {
      throw Faults.unexpected(lexer);
    }
    return new ParseTree.Definition(
        binding, List.copyOf(variables.names()), variables.madeADifference());
  }

  /** Parses until the outermost construct ends, and returns its frame. */
  private Frame read() {
    Frame whole = frames.getLast();
    while (!frames.isEmpty()) {
      Token token = lexer.peek(0);
      boolean ends = endsDefinition(token) || endsBinding(token) || endsPartOfCase(token);
      Kind kind = ends ? Kind.END : token.kind();
      if (token.inColumnOne() && brackets == 0 && top().operands > 0 && secondTerm == null) {
        secondTerm = kind != Kind.END && token.startsTerm() ? token : null;
        depthAtSecondTerm = visible.watchIndependence();
      }
      switch (kind) {
        case NAME -> name(token);
        case OPEN -> parenthesis(token);
        case LAMBDA -> lambda(token);
        case STRING -> {
          String text = lexer.scanner.unquoted(lexer.next());
          operand(token.start(), new Syntax.Bytes(text, span(token.start(), top())));
        }
        case LET -> openBinding(lexer.next().start());
        default -> close(token);
      }
    }
    return whole;
  }

  private boolean endsDefinition(Token token) {
    return token.start() >= end
        || (token.inColumnOne()
            && inDefinition
            && brackets == 0
            && !(top().construct == Construct.LET_BODY && top().operands == 0));
  }

  /**
   * Whether the token starts a line {@code f x =}, which ends a let's binding without a semicolon.
   */
  private boolean endsBinding(Token token) {
    return token.margin() != Margin.TOKENS && brackets > 0 && Heads.definition(lexer, 0) > 0;
  }

  private boolean endsPartOfCase(Token token) {
    Frame frame = frames.peek();
    return frame != null
        && ((frame.endsAtOf && token.is("of"))
            || (frame.endsAtBar && CaseParser.isBar(token, lexer)));
  }

  private void name(Token token) {
    if (token.is("case") && CaseParser.isKeyword(visible) && !heads.isBinder(top().operands)) {
      open(Construct.SUBJECT, token.start(), lexer.next());
      return;
    } else if (token.is("of") && !heads.isBinder(top().operands)) {
      CaseParser.refuseStrayOf(token, lexer, visible);
    }
    foreign.refuseName();
    if (inTest) {
      foreign.refuseQualifier();
    }
    Head head = heads.afterWord();
    if (head == null && top().operands == 0) {
      head = heads.alone();
    }
    if (head != null) {
      abstraction(head);
    } else if (!variables.splitIntoLetters(token)) {
      boolean between =
          top().operands > 0
              && lexer.scanner.isBareSign(token)
              && lexer.peek(1).startsTerm()
              && !endsDefinition(lexer.peek(1));
      var span = new Span(lexer.file(), token.start(), token.end(), top().definition);
      operand(token.start(), variables.use(span, between ? top().operands : 0));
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
    if (spelling.hasIndices()) {
      int marks = variables.nameless();
      visible.bind(Names.ofLevel(visible.nameless().size()), lambda.start(), lambda.end(), marks);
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
      if (head != first) {
        variables.warnOfRebinding(opener);
      }
      int marks = variables.marks(opener, names, head);
      bind(variables.binders(names), opener.start(), marks);
    }
  }

  /** Opens an abstraction for each name. The first one starts at {@code start}. */
  private void bind(List<Token> names, int start, int marks) {
    for (int i = 0; i < names.size(); i++) {
      Token name = names.get(i);
      visible.bind(name.text(), name.start(), name.end(), i == 0 ? marks : 0);
      open(Construct.ABSTRACTION, i == 0 ? start : name.start(), name);
    }
  }

  private void openBinding(int start) {
    brackets++;
    define(Construct.LET_VALUE, start);
  }

  /** Parses {@code f x y =}, opens the scopes of f, x and y, and returns the name f. */
  private Token define(Construct construct, int start) {
    if (Heads.definition(lexer, 0) != 1) {
      foreign.refuseAngleBrackets();
      foreign.refusePattern();
    }
    if (Heads.isKeyword(lexer)) {
      lexer.next();
    }
    int count = Heads.definition(lexer, 0);
    Token name = take(Kind.NAME, "a name to bind", LET);
    var parameters = new ArrayList<Token>();
    for (int i = 1; i < count; i++) {
      parameters.add(lexer.next());
      if (lexer.scanner.isBareSign(lexer.last())) {
        throw Faults.infix(lexer.last().text(), lexer.span(lexer.last()));
      }
    }
    take(Kind.EQUALS, "'=' after '" + name.text() + "'", LET);
    visible.bind(name.text(), name.start(), name.end(), Mark.BINDING.bit);
    frames.push(new Frame(construct, start, name, name.text()));
    if (!parameters.isEmpty()) {
      bind(variables.parameters(parameters), parameters.getFirst().start(), 0);
    }
    return name;
  }

  /** Ends the innermost construct, before a token that cannot continue it. */
  private void close(Token token) {
    Frame frame = top();
    if (token.kind() == Kind.ARROW && !frame.endsAtBar) {
      CaseParser.refuseMissingOf(variables.names());
    } else if (token.kind() == Kind.SEMICOLON && token.start() != semicolon) {
      semicolon = token.start();
      foreign.refuseSemicolon(inDefinition && brackets == 0);
    }
    if (frame.construct == Construct.PARENTHESES
        && frame.opener.text().equals("[")
        && list(frame, token)) {
      return;
    } else if (frame.operands == 0) {
      throw missingTerm(frame, token);
    }
    frames.pop();
    switch (frame.construct) {
      case WHOLE -> {}
      case PARENTHESES -> {
        Faults.requireCloser(lexer, frame.opener);
        lexer.next();
        brackets--;
        if (frame.opener.text().equals("[")) {
          squareGroups.accept(lexer.file().span(frame.start, lexer.last().end()));
        }
        operand(frame.start, frame.term());
      }
      case ABSTRACTION -> operand(frame.start, abstracted(frame, frame.start));
      case LET_VALUE -> closeBinding(frame);
      case SUBJECT -> closeSubject(frame, token);
      case BRANCH -> closeBranch(frame, token);
      case LET_BODY ->
          operand(
              frame.start,
              new Syntax.Let(
                  Objects.requireNonNull(frame.binding),
                  abstracted(frame, frame.opener.start()),
                  span(frame.start, frame)));
    }
  }

  private void closeSubject(Frame frame, Token next) {
    if (!next.is("of") || endsDefinition(next)) {
      throw CaseParser.noOf(lexer.span(frame.opener), next.kind() == Kind.END);
    }
    lexer.next();
    if (CaseParser.isBar(lexer.peek(0), lexer)) {
      lexer.next();
    }
    openBranch(new CaseParser(lexer, visible, frame.term()), frame.start);
  }

  /** Opens a branch of the case that starts at {@code start}. Its opener is its constructor. */
  private void openBranch(CaseParser cases, int start) {
    open(Construct.BRANCH, start, lexer.peek(0));
    top().cases = cases;
    variables.names().add(cases.pattern(this::endsDefinition));
  }

  private void closeBranch(Frame frame, Token next) {
    CaseParser cases = Objects.requireNonNull(frame.cases);
    cases.endBranch(frame.term(), span(frame.opener.start(), frame));
    if (cases.takeBar(endsDefinition(next))) {
      openBranch(cases, frame.start);
    } else {
      operand(frame.start, cases.whole(span(frame.start, frame)));
    }
  }

  /** Blames the construct that lacks its term, and not the next definition that revealed it. */
  private Fault missingTerm(Frame frame, Token next) {
    boolean atNextItem = endsDefinition(next) || endsBinding(next) || next.kind() == Kind.TEST;
    if (frame.construct == Construct.BRANCH && (atNextItem || endsPartOfCase(next))) {
      return Faults.noBody(
          "branch", lexer.file().span(frame.opener.start(), lexer.last().end()), next);
    } else if (!atNextItem
        || lexer.last().kind() == Kind.END
        || frame.construct == Construct.SUBJECT) {
      return Faults.expected(lexer, "a term", null);
    } else if (frame.construct == Construct.PARENTHESES) {
      return Faults.neverClosed(frame.opener, lexer);
    }
    Span head = lexer.file().span(frame.start, lexer.last().end());
    boolean isAbstraction =
        frame.construct == Construct.ABSTRACTION && lexer.last().kind() != Kind.EQUALS;
    return Faults.noBody(
        isAbstraction
            ? "abstraction"
            : frame.construct == Construct.LET_BODY ? "let" : "definition",
        head,
        next);
  }

  /**
   * Consumes a list's comma or closing bracket. Returns false for {@code [a]}, which only groups.
   */
  private boolean list(Frame frame, Token token) {
    boolean comma = token.kind() == Kind.COMMA && frame.operands > 0;
    boolean ends = token.text().equals("]") && (frame.elements != null || frame.operands == 0);
    if (!comma && !ends) {
      return false;
    }
    List<Syntax> elements = Objects.requireNonNullElseGet(frame.elements, ArrayList::new);
    frame.elements = elements;
    if (frame.operands > 0) {
      elements.add(frame.term());
      frame.operands = 0;
    }
    lexer.next();
    if (ends) {
      Syntax list =
          new Syntax.Bytes("", span(elements.isEmpty() ? frame.start : token.start(), frame));
      for (int i = elements.size() - 1; i >= 0; i--) {
        Syntax head = elements.get(i);
        list = new Syntax.Cons(head, list, span(i == 0 ? frame.start : head.span().start(), frame));
      }
      frames.pop();
      brackets--;
      operand(frame.start, list);
    }
    return true;
  }

  private Syntax.Abstraction abstracted(Frame frame, int start) {
    return new Syntax.Abstraction(visible.unbind(), frame.term(), span(start, frame));
  }

  private Syntax.Binding binding(Frame frame, Span span) {
    Binder self = visible.unbind();
    boolean recursive = visible.isUsed(self);
    if (recursive
        && (visible.binderOf(self.name()) != null || visible.isUserDefined(self.name()))) {
      warnings.add(
          new Diagnostic(
              "'%s' refers to itself here, not to the outer '%1$s'".formatted(self.name()),
              lexer.span(frame.opener),
              "other tools take the outer one; rename one of the two"));
    }
    return new Syntax.Binding(self, recursive, frame.term(), span);
  }

  private void closeBinding(Frame frame) {
    Syntax.Binding binding = binding(frame, span(frame.start, frame));
    visible.bind(frame.opener.text(), frame.opener.start(), frame.opener.end(), Mark.BINDING.bit);
    open(Construct.LET_BODY, frame.start, frame.opener);
    top().binding = binding;
    if (lexer.take(Kind.SEMICOLON) ? lexer.kind(0) != Kind.IN : endsBinding(lexer.peek(0))) {
      openBinding(lexer.peek(0).start());
    } else {
      take(Kind.IN, "';' or 'in'", Faults.LET_ENDS);
    }
    brackets--;
  }

  /** Adds a term that starts at {@code start} to the current application, as head or argument. */
  private void operand(int start, Syntax term) {
    Frame frame = top();
    if (frame.operands++ == 0) {
      frame.applicationStart = start;
      frame.application = term;
    } else {
      frame.application =
          new Syntax.Application(frame.term(), term, span(frame.applicationStart, frame));
    }
  }

  private void open(Construct construct, int start, Token opener) {
    frames.push(top().inner(construct, start, opener));
  }

  private Frame top() {
    return frames.element();
  }

  /** The span from {@code start} to the end of the last token that was consumed. */
  private Span span(int start, Frame inside) {
    return new Span(lexer.file(), start, lexer.last().end(), inside.definition);
  }

  private Token take(Kind kind, String what, String hint) {
    if (!lexer.take(kind)) {
      throw Faults.expected(lexer, what, hint);
    }
    return lexer.last();
  }
}
