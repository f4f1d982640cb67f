package lam.read.syntax;

import static lam.read.syntax.ElsaTokens.KEYWORDS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lam.request.Arrow;
import lam.request.Claim;
import lam.request.TestCase;
import lam.term.Fault;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Parses a {@code .lc} file by Elsa's grammar: layout does not matter, there is only one spelling,
 * and a definition sees only earlier ones. Unlike Elsa, it recovers from errors, and accepts a
 * sheet's {@code asks:} line.
 */
public final class ElsaParser {
  private static final String TERMS = "Elsa writes \\x y -> t, and f (\\x -> t) for an argument";

  /** An open parenthesis or abstraction, and the application being read inside it. */
  private static final class Frame {
    final int start;
    final boolean isAbstraction;
    @Nullable Syntax term;
    int termStart;

    Frame(int start, boolean isAbstraction) {
      this.start = start;
      this.isAbstraction = isAbstraction;
    }
  }

  private final ElsaTokens tokens;
  private final Visible visible;
  private final Set<String> own = new HashSet<>();
  private final List<ParseTree.Item> items = new ArrayList<>();
  private final List<Syntax.Name> names = new ArrayList<>();

  /** The definition that is being read. */
  private @Nullable String definition;

  public ElsaParser(Span text, Surroundings surroundings) {
    tokens = new ElsaTokens(text, surroundings::poll);
    visible = new Visible(surroundings, () -> Outline.EMPTY);
  }

  public ParseTree file() {
    for (int errors = 0; !tokens.atEnd() && errors < Fault.MAX_ERRORS; ) {
      String word = tokens.text();
      String name = TestCase.READING;
      Span place = tokens.span();
      definition = null;
      try {
        if (!KEYWORDS.contains(word)) {
          throw tokens.expected("let, eval or conf", word.equals("\\") ? TERMS : null);
        }
        tokens.next();
        place = tokens.span();
        name = name();
        items.add(
            switch (word) {
              case "let" -> definition(name, place);
              case ElsaTokens.ASKS -> asks(name, place);
              default -> reduction(name, place, word.equals("eval"));
            });
      } catch (Fault fault) {
        if (fault.kind() == Fault.Kind.LIMIT) {
          throw fault;
        }
        errors++;
        skip(fault, word, name, place);
      }
    }
    return new ParseTree(Spelling.PLAIN, items, List.of(), false);
  }

  /** Records a broken item, and recovers by skipping to the next keyword. */
  private void skip(Fault fault, String word, String name, Span place) {
    visible.unbindAll();
    items.add(new ParseTree.Broken(fault, definition == null ? List.of() : List.of(definition)));
    if (definition != null) {
      visible.define(definition);
    } else if (word.equals("eval") || word.equals("conf")) {
      items.add(
          new ParseTree.Test(name, place, new Claim.Broken(fault.diagnostic()), List.of(), false));
    }
    while (!atNextItem()) {
      tokens.next();
    }
  }

  private boolean atName() {
    return tokens.isWord() && !KEYWORDS.contains(tokens.text());
  }

  private boolean atNextItem() {
    return tokens.atEnd() || KEYWORDS.contains(tokens.text());
  }

  private String name() {
    if (!atName()) {
      throw tokens.expected("a name", "in Elsa a name starts with a letter");
    }
    return tokens.next();
  }

  private ParseTree.Asks asks(String first, Span place) {
    var asked = new ArrayList<>(List.of(new Syntax.Name(first, true, place)));
    while (tokens.take(",")) {
      Span next = tokens.span();
      asked.add(new Syntax.Name(name(), true, next));
    }
    asked.forEach(it -> visible.define(it.text()));
    return new ParseTree.Asks(asked);
  }

  private ParseTree.Definition definition(String name, Span place) {
    definition = name;
    if (!own.add(name)) {
      throw new Fault(
          Fault.Kind.SYNTAX, "'" + name + "' is defined twice", place, "rename one of the two");
    }
    tokens.require("=", "Elsa writes let name = term");
    names.clear();
    // No text can spell this binder's name, so the definition cannot use itself.
    visible.bind("", place.start(), place.end(), Binder.Mark.BINDING.bit);
    Syntax value = term().syntax();
    Binder hidden = visible.unbind();
    var self = new Binder(name, hidden.level(), hidden.start(), hidden.end(), hidden.marks());
    visible.define(name);
    return new ParseTree.Definition(
        new Syntax.Binding(self, false, value, spanFrom(place.start())), List.copyOf(names), false);
  }

  private ParseTree.Test reduction(String name, Span place, boolean endsNormal) {
    tokens.require(":", null);
    var terms = new ArrayList<>(List.of(term()));
    var arrows = new ArrayList<Arrow>();
    while (tokens.isArrow()) {
      arrows.add(TestParser.arrow(tokens.text(), tokens.span()));
      tokens.next();
      terms.add(term());
    }
    return new ParseTree.Test(
        name, place, new Claim.Reduction(arrows, endsNormal, true), terms, false);
  }

  /** Reads up to an arrow or the next item. */
  private ParseTree.Side term() {
    var whole = new Frame(tokens.span().start(), false);
    var frames = new ArrayDeque<>(List.of(whole));
    while (true) {
      Frame top = frames.element();
      int start = tokens.span().start();
      if (atName()) {
        operand(top, start, use());
      } else if (tokens.take("(")) {
        frames.push(new Frame(start, false));
      } else if (top.term == null && tokens.take("\\")) {
        binders(frames, start);
      } else if (top != whole && !top.isAbstraction && atNextItem()) {
        throw new Fault(
            tokens.atEnd() ? Fault.Kind.INCOMPLETE : Fault.Kind.SYNTAX,
            "this '(' is never closed",
            tokens.span().file().span(top.start, top.start + 1),
            "add a ')'");
      } else if (top.term == null && top.isAbstraction && atNextItem()) {
        throw new Fault(
            Fault.Kind.SYNTAX, "this abstraction has no body", spanFrom(top.start), TERMS);
      } else if (top.term == null) {
        throw tokens.expected("a term", TERMS);
      } else if (top.isAbstraction) {
        var abstraction = new Syntax.Abstraction(visible.unbind(), top.term, spanFrom(top.start));
        frames.pop();
        operand(frames.element(), top.start, abstraction);
      } else if (top != whole) {
        tokens.require(")", tokens.text().equals("\\") ? TERMS : "a '(' is still open");
        frames.pop();
        operand(frames.element(), top.start, top.term);
      } else if (atNextItem() || (tokens.isArrow() && definition == null)) {
        return new ParseTree.Side(top.term, spanFrom(top.start));
      } else {
        throw tokens.expected(definition == null ? "an arrow" : "let, eval or conf", TERMS);
      }
    }
  }

  private void binders(ArrayDeque<Frame> frames, int lambda) {
    for (int start = lambda; atName(); start = tokens.span().start()) {
      Span place = tokens.span();
      visible.bind(tokens.next(), place.start(), place.end(), 0);
      frames.push(new Frame(start, true));
    }
    tokens.require("->", TERMS);
  }

  private Syntax use() {
    int start = tokens.span().start();
    String name = tokens.next();
    Binder binder = visible.binderOf(name);
    if (binder != null) {
      return new Syntax.Variable(binder, false, spanFrom(start));
    } else if (definition != null && !visible.isDefined(name)) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "the variable '" + name + "' is not bound",
          spanFrom(start),
          "in Elsa a definition sees only those before it, and there is no prelude");
    }
    names.add(new Syntax.Name(name, visible.isDefined(name), spanFrom(start)));
    return names.getLast();
  }

  private void operand(Frame frame, int start, Syntax term) {
    frame.termStart = frame.term == null ? start : frame.termStart;
    frame.term =
        frame.term == null
            ? term
            : new Syntax.Application(frame.term, term, spanFrom(frame.termStart));
  }

  private Span spanFrom(int start) {
    return new Span(tokens.span().file(), start, tokens.lastEnd(), definition);
  }
}
