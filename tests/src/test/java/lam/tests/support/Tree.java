package lam.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tests' own λ-terms, with names. They share no code with the product. */
public sealed interface Tree {
  /** A variable. */
  record Name(String name) implements Tree {}

  /** An abstraction. */
  record Abs(String name, Tree body) implements Tree {}

  /** An application. */
  record Call(Tree function, Tree argument) implements Tree {}

  default Set<String> free() {
    var free = new TreeSet<String>();
    switch (this) {
      case Name(String name) -> free.add(name);
      case Abs(String name, Tree body) ->
          body.free().stream().filter(it -> !it.equals(name)).forEach(free::add);
      case Call(Tree function, Tree argument) -> {
        free.addAll(function.free());
        free.addAll(argument.free());
      }
    }
    return free;
  }

  default String source() {
    return switch (this) {
      case Name(String name) -> name;
      case Abs(String name, Tree body) -> "(\\" + name + "." + body.source() + ")";
      case Call(Tree function, Tree argument) ->
          "(" + function.source() + " " + argument.source() + ")";
    };
  }

  /** The same for α-equivalent terms. */
  default String nameless() {
    return nameless(List.of());
  }

  private String nameless(List<String> bound) {
    return switch (this) {
      case Name(String name) -> bound.contains(name) ? "#" + bound.indexOf(name) : name;
      case Abs(String name, Tree body) ->
          "\\" + body.nameless(Stream.concat(Stream.of(name), bound.stream()).toList());
      case Call(Tree function, Tree argument) ->
          "(" + function.nameless(bound) + " " + argument.nameless(bound) + ")";
    };
  }

  /** Substitution that avoids capture by priming. */
  default Tree with(String variable, Tree value) {
    return switch (this) {
      case Name(String name) -> name.equals(variable) ? value : this;
      case Call(Tree function, Tree argument) ->
          new Call(function.with(variable, value), argument.with(variable, value));
      case Abs(String name, Tree body) -> {
        if (!free().contains(variable)) {
          yield this;
        }
        String fresh = name;
        while (value.free().contains(fresh) || free().contains(fresh)) {
          fresh += "'";
        }
        yield new Abs(
            fresh,
            (fresh.equals(name) ? body : body.with(name, new Name(fresh))).with(variable, value));
      }
    };
  }

  /** One step of normal order, or null at a normal form. */
  default Tree reduce() {
    return switch (this) {
      case Name _ -> null;
      case Abs(String name, Tree body) ->
          body.reduce() instanceof Tree next ? new Abs(name, next) : null;
      case Call(Abs(String name, Tree body), Tree argument) -> body.with(name, argument);
      case Call(Tree function, Tree argument) ->
          function.reduce() instanceof Tree next
              ? new Call(next, argument)
              : argument.reduce() instanceof Tree next ? new Call(function, next) : null;
    };
  }

  /** Reads the plain notation: binders with dots, application and parentheses. */
  static Tree parse(String text) {
    return parse(
        new ArrayDeque<>(
            Pattern.compile("[\\w']+|\\S").matcher(text).results().map(it -> it.group()).toList()));
  }

  private static Tree parse(Deque<String> tokens) {
    Tree tree = null;
    while (!tokens.isEmpty() && !tokens.peek().equals(")")) {
      String token = tokens.pop();
      Tree next = new Name(token);
      if (token.equals("\\") || token.equals("λ")) {
        String name = tokens.pop();
        assertEquals(".", tokens.pop());
        next = new Abs(name, parse(tokens));
      } else if (token.equals("(")) {
        next = parse(tokens);
        tokens.pop();
      }
      tree = tree == null ? next : new Call(tree, next);
    }
    return tree;
  }

  /** Closed applications. Few names are used, so that binders shadow each other often. */
  static List<Tree> random(long seed, int count) {
    var random = new Random(seed);
    return Stream.<Tree>generate(
            () ->
                new Call(
                    random(random, 6 + random.nextInt(30), List.of()),
                    random(random, 2 + random.nextInt(14), List.of())))
        .limit(count)
        .toList();
  }

  static Tree random(Random random, int size, List<String> scope) {
    if (size <= 1 && !scope.isEmpty()) {
      return new Name(scope.get(random.nextInt(scope.size())));
    } else if (size <= 2 || random.nextInt(scope.isEmpty() ? 3 : 7) < 2) {
      String name = String.valueOf("abcdef".charAt(random.nextInt(6)));
      return new Abs(name, random(random, size - 1, Lam.concat(scope, name)));
    }
    int left = 1 + random.nextInt(size - 2);
    return new Call(random(random, left, scope), random(random, size - 1 - left, scope));
  }
}
