package lam.read.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.request.Arrow;
import lam.request.Claim;
import lam.request.CostLimit;
import lam.request.TestCase;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Names;
import lam.term.Span;
import lam.types.InputFamilies;

/** Reads one item that starts with {@code test}, {@code eval}, {@code conf} or {@code asks}. */
final class TestParser {
  private static final String CLAIMS = "a test reads a == b, a /= b, or space t <= 100";
  static final String ARROWS =
      "the arrows are =a>, =b>, =d>, =e>, =n>, =p>, =*>, =n*>, =p*> and =~>";

  private final Lexer lexer;
  private final Visible visible;
  private final Supplier<Parser> parsers;
  private final QuantifierParser quantifier;
  private final List<ParseTree.Side> terms = new ArrayList<>();
  private boolean isRespelled;
  private String name = TestCase.READING;
  private Span place;
  private int points = TestCase.USUAL_POINTS;

  TestParser(Lexer lexer, Visible visible, Supplier<Parser> parsers) {
    this.lexer = lexer;
    this.visible = visible;
    quantifier = new QuantifierParser(lexer, this);
    this.parsers = parsers;
    place = lexer.span(lexer.peek(0));
  }

  /** Parses the item. After a syntax error, {@link #broken} gives the test that stands for it. */
  ParseTree.Item item() {
    String word = lexer.next().text();
    ParseTree.Item item = word.equals("asks") ? asks() : test(word);
    if (!lexer.take(Kind.SEMICOLON) && !atNextItem()) {
      throw lexer.kind(0) == Kind.RELATION
          ? fault("unexpected '" + lexer.peek(0).text() + "'", "a test makes one claim")
          : Faults.unexpected(lexer);
    }
    return item;
  }

  ParseTree.Test broken(Fault fault) {
    return new ParseTree.Test(
        name, place, points, new Claim.Broken(fault.diagnostic()), List.of(), false, List.of());
  }

  /** Whether the next token starts another item, assuming that no bracket is open. */
  boolean atNextItem() {
    Token next = lexer.peek(0);
    return next.kind() == Kind.END
        || (next.inColumnOne() && next.kind() != Kind.RELATION && next.kind() != Kind.CLOSE);
  }

  private ParseTree.Asks asks() {
    lexer.next();
    var names = new ArrayList<Syntax.Name>();
    do {
      if (lexer.kind(0) != Kind.NAME || atNextItem() || Names.isNumber(lexer.peek(0).text())) {
        throw expected("a name", "a sheet has a line such as asks: plus, times");
      }
      names.add(new Syntax.Name(lexer.peek(0).text(), true, lexer.span(lexer.next())));
    } while (lexer.take(Kind.COMMA) || (lexer.kind(0) == Kind.NAME && !atNextItem()));
    return new ParseTree.Asks(names);
  }

  private ParseTree.Test test(String word) {
    if (lexer.kind(0) != Kind.NAME) {
      throw fault("this " + word + " has no name", "write " + word + " NAME: before it");
    }
    name = lexer.peek(0).text();
    place = lexer.span(lexer.next());
    if (lexer.peek(0).is("worth")) {
      lexer.next();
      points = points();
    }
    if (!lexer.take(Kind.COLON)) {
      throw fault("a test's name is one word", "join its words with - or _");
    }
    Claim claim = word.equals("test") ? claim() : reduction(word);
    return new ParseTree.Test(name, place, points, claim, terms, isRespelled, quantifier.places);
  }

  private int points() {
    String number = lexer.peek(0).text();
    if (!number.matches("[0-9]+")
        || lexer.kind(1) != Kind.COLON
        || new BigInteger(number).compareTo(BigInteger.valueOf(TestCase.MAX_POINTS)) > 0) {
      throw fault(
          "a test is worth a whole number of points, up to " + TestCase.MAX_POINTS,
          "write test NAME worth 3: before the claim");
    }
    return Integer.parseInt(lexer.next().text());
  }

  private Claim claim() {
    quantifier.findVariables();
    quantifier.variables.forEach(
        it -> visible.bind(it.text(), it.start(), it.end(), Binder.Mark.BINDING.bit));
    Claim claim = isCost() ? cost() : equality();
    visible.unbindAll();
    return quantifier.variables.isEmpty() ? claim : quantifier.property(claim);
  }

  private void term() {
    if (atNextItem() && lexer.kind(0) != Kind.END) {
      throw expected("a term", "a line that starts in column 1 ends a test; indent it to go on");
    }
    int start = lexer.peek(0).start();
    ParseTree.Main term = parsers.get().side(quantifier.start);
    terms.add(new ParseTree.Side(term.syntax(), lexer.file().span(start, lexer.last().end())));
    isRespelled |= term.isRespelled();
  }

  private Claim equality() {
    term();
    String sign = lexer.kind(0) == Kind.RELATION ? lexer.peek(0).text() : "";
    if (!TestSigns.EQUAL.contains(sign) && !TestSigns.UNEQUAL.contains(sign)) {
      throw expected(
          "== or /=",
          TestSigns.AT_MOST.contains(sign)
              ? "a cost starts with space, time, transitions or beta"
              : sign.isEmpty() ? CLAIMS : "a reduction starts with eval or conf");
    }
    lexer.next();
    term();
    return new Claim.Equality(TestSigns.EQUAL.contains(sign));
  }

  /**
   * Whether a claim about costs starts here. A definition may be called time, so the {@code <=}
   * decides.
   */
  private boolean isCost() {
    if (lexer.kind(0) != Kind.NAME || !figures().containsKey(lexer.peek(0).text())) {
      return false;
    }
    int sign = 1;
    while (!List.of(Kind.RELATION, Kind.TEST, Kind.END).contains(lexer.kind(sign))) {
      sign++;
    }
    return TestSigns.AT_MOST.contains(lexer.peek(sign).text());
  }

  private static Map<String, Claim.Figure> figures() {
    return Keyword.all(Claim.Figure.class);
  }

  private Claim cost() {
    Claim.Figure figure = choice(figures(), "a cost");
    term();
    if (!TestSigns.AT_MOST.contains(lexer.peek(0).text())) {
      throw expected("<=", CLAIMS);
    }
    lexer.next();
    int start = lexer.peek(0).start();
    if (atLimitsEnd()) {
      throw expected("a count", "write it as 5000, 5_000 or 5e3");
    }
    while (!atLimitsEnd()) {
      lexer.next();
    }
    Span limit = lexer.file().span(start, lexer.last().end());
    Span before = lexer.span(lexer.peek(0));
    MachineKind machine = machine(MachineKind.SPACE_KAM);
    int variables = quantifier.variables.size();
    InputFamilies inputs = variables > 0 ? InputFamilies.NONE : families(figure);
    machine = machine == MachineKind.SPACE_KAM ? machine(machine) : machine;
    String refusal =
        figure == Claim.Figure.TIME && !machine.has(MachineKind.Ability.TIME)
            ? machine.whyNo(MachineKind.Ability.TIME)
            : inputs.output() != null ? machine.whyNo(MachineKind.Ability.IO) : null;
    if (refusal != null) {
      throw new Fault(
          Fault.Kind.SYNTAX, "this claim cannot be made " + machine.order(), before, refusal);
    }
    CostLimit most = LimitParser.parse(limit, inputs.count() + variables);
    if (most.isOrder() && variables > 0) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "no number of cases can show an order of growth",
          limit,
          "give a formula, or claim it of a function for all inputs: space f <= O(n) for all Tree");
    }
    return new Claim.Cost(figure, most, inputs, machine);
  }

  /** Reads {@code by name}, {@code by need} or {@code by value}, if one of them comes next. */
  private MachineKind machine(MachineKind usual) {
    if (!lexer.peek(0).is("by") || atNextItem()) {
      return usual;
    }
    lexer.next();
    var orders = new LinkedHashMap<String, MachineKind>();
    orders.put("name", MachineKind.SPACE_KAM);
    orders.put("need", MachineKind.BY_NEED);
    orders.put("value", MachineKind.BY_VALUE);
    return choice(orders, "an order of evaluation");
  }

  /** A bracket that closes does not end a limit, since O(n) has one. */
  private boolean atLimitsEnd() {
    return atNextItem()
        || lexer.kind(0) == Kind.SEMICOLON
        || lexer.kind(0) == Kind.RELATION
        || lexer.peek(0).is("by")
        || lexer.peek(0).is("for");
  }

  private InputFamilies families(Claim.Figure figure) {
    if (!lexer.peek(0).is("for") || atNextItem()) {
      return InputFamilies.NONE;
    } else if (figure == Claim.Figure.BETA) {
      throw fault("β steps have no bound of their own for all inputs", "bound the transitions");
    }
    lexer.next();
    if (!lexer.peek(0).is("all")) {
      throw expected("'all'", "write space f <= 13 for all scott");
    }
    lexer.next();
    return quantifier.families();
  }

  private <E> E choice(Map<String, E> choices, String what) {
    E chosen = atNextItem() ? null : choices.get(lexer.peek(0).text());
    if (chosen == null) {
      throw expected(what, "there are " + String.join(", ", choices.keySet()));
    }
    lexer.next();
    return chosen;
  }

  private Claim reduction(String word) {
    var arrows = new ArrayList<Arrow>();
    term();
    while (lexer.kind(0) == Kind.RELATION) {
      arrows.add(arrow(lexer.peek(0).text(), lexer.span(lexer.next())));
      term();
    }
    if (!atNextItem() && lexer.kind(0) != Kind.SEMICOLON && lexer.kind(0) != Kind.CLOSE) {
      throw expected("an arrow", ARROWS);
    }
    return new Claim.Reduction(arrows, word.equals("eval"), false);
  }

  static Arrow arrow(String text, Span place) {
    Arrow arrow = Arrow.of(text, place);
    if (arrow == null) {
      throw new Fault(Fault.Kind.SYNTAX, "there is no arrow '" + text + "'", place, ARROWS);
    }
    return arrow;
  }

  Fault expected(String what, String hint) {
    Token next = lexer.peek(0);
    if (!atNextItem()) {
      return fault("expected " + what + ", but found '" + next.text() + "'", hint);
    }
    int end = lexer.last().end();
    return new Fault(
        next.kind() == Kind.END ? Fault.Kind.INCOMPLETE : Fault.Kind.SYNTAX,
        "expected " + what + ", but the test ends",
        lexer.file().span(end, end),
        hint);
  }

  private Fault fault(String message, String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, lexer.span(lexer.peek(0)), hint);
  }
}
