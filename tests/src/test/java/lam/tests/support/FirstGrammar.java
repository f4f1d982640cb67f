package lam.tests.support;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lam.tests.support.Tree.Abs;
import lam.tests.support.Tree.Call;
import lam.tests.support.Tree.Name;

/** The grammar of version 0.1.0, without imports or the prelude. Its sources keep their meaning. */
public final class FirstGrammar {
  private static final String NAME = "[\\p{L}\\p{Nd}\\p{M}_'&&[^λ]]+";
  private static final Pattern TOKEN = Pattern.compile("(?:--|#)[^\\n]*|" + NAME + "|\\S");
  private static final Tree Y = Tree.parse("\\f.(\\x.x x) (\\x.f (x x))");

  private final String text;
  private final List<MatchResult> tokens;
  private final Map<String, Tree> definitions = new HashMap<>();
  private int next;

  private FirstGrammar(String text) {
    this.text = text;
    tokens = TOKEN.matcher(text).results().filter(it -> !it.group().matches("(--|#).*")).toList();
  }

  /** The term of a source, or null if it has a fault or a name that nothing binds. */
  public static Tree read(String text) {
    try {
      return new FirstGrammar(text).file();
    } catch (IllegalStateException _) {
      return null;
    }
  }

  private Tree file() {
    while (isName(0) && peek(1).equals("=")) {
      String name = take();
      next++;
      definitions.put(name, closed(recursive(name, term(true))));
      require(accept(";") || inColumnOne(0));
    }
    Tree term = term(false);
    require(next == tokens.size());
    return closed(term);
  }

  private Tree closed(Tree open) {
    Tree term = open;
    for (String name : open.free()) {
      require(definitions.containsKey(name));
      term = term.with(name, definitions.get(name));
    }
    return term;
  }

  private static Tree recursive(String name, Tree value) {
    return value.free().contains(name) ? new Call(Y, new Abs(name, value)) : value;
  }

  /** With {@code layout}, a token in column 1 ends it. */
  private Tree term(boolean layout) {
    require(!(layout && inColumnOne(0)));
    return application(layout);
  }

  private Tree application(boolean layout) {
    Tree term = operand(layout);
    while ((isName(0) || peek(0).matches("[\\\\λ(]|let")) && !(layout && inColumnOne(0))) {
      term = new Call(term, operand(layout));
    }
    return term;
  }

  private Tree operand(boolean layout) {
    if (accept("(")) {
      Tree inner = term(false);
      require(accept(")"));
      return inner;
    } else if (accept("let")) {
      return let(layout);
    } else if (!accept("\\") && !accept("λ")) {
      return new Name(take());
    }
    int run = 0;
    while (isName(run) && !(layout && inColumnOne(run))) {
      run++;
    }
    require(run > 0);
    boolean dotted = peek(run).equals(".");
    var names = new ArrayList<String>();
    for (int i = 0; i < (dotted ? run : 1); i++) {
      names.add(take());
    }
    next += dotted ? 1 : 0;
    Tree body = term(layout);
    for (String name : names.reversed()) {
      body = new Abs(name, body);
    }
    return body;
  }

  private Tree let(boolean layout) {
    String name = take();
    require(accept("="));
    Tree value = recursive(name, term(false));
    boolean more = accept(";") && !peek(0).equals("in");
    require(more || accept("in"));
    return new Call(new Abs(name, more ? let(layout) : application(layout)), value);
  }

  private String peek(int skip) {
    return next + skip < tokens.size() ? tokens.get(next + skip).group() : "";
  }

  private boolean isName(int skip) {
    return peek(skip).matches(NAME) && !peek(skip).matches("let|in");
  }

  private boolean inColumnOne(int skip) {
    return next + skip < tokens.size()
        && text.startsWith("\n", tokens.get(next + skip).start() - 1);
  }

  private String take() {
    require(isName(0));
    return tokens.get(next++).group();
  }

  private boolean accept(String token) {
    boolean found = peek(0).equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new IllegalStateException();
    }
  }
}
