package lam.term;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Prints terms so that they read back as the same term. A binder keeps its name unless that would
 * capture a variable.
 *
 * @param ascii whether to write {@code \} for λ, and respell names outside ASCII
 * @param lambda the sign for an abstraction
 * @param budget how many constructors to print before eliding the rest
 */
public record Printer(boolean ascii, String lambda, int budget) {
  /** The most constructors that a result or an expanded term is printed with. */
  public static final int MAX_SIZE = 50_000_000;

  public static final Printer UNICODE = new Printer(false, "λ", MAX_SIZE);
  public static final Printer BACKSLASH = new Printer(false, "\\", MAX_SIZE);
  public static final Printer ASCII = new Printer(true, "\\", MAX_SIZE);

  private record Argument(Term term) {}

  public Printer eliding(int constructors) {
    return new Printer(ascii, lambda, constructors);
  }

  /** A name as this printer spells it. */
  public String name(String name) {
    return ascii ? Names.ascii(name) : name;
  }

  public String print(Term term) {
    return print(term, index -> "#" + index);
  }

  /** Prints a term whose free index i is called {@code outer.apply(i)}. */
  public String print(Term term, IntFunction<String> outer) {
    return print(term, outer, Integer.MAX_VALUE);
  }

  /** The same, but the rest is also elided once there are more than so many characters. */
  public String print(Term term, IntFunction<String> outer, int characters) {
    var naming = new Naming(term, outer, this);
    var out = new StringBuilder();
    String ellipsis = ascii ? "..." : "…";
    // Holds terms still to print, text to put between them, and the ends of scopes.
    var todo = new ArrayDeque<Object>(List.of(term));
    int position = 0;
    while (!todo.isEmpty()) {
      Object next = todo.pop();
      if (next instanceof String text) {
        out.append(text);
      } else if (next instanceof Runnable leaveScope) {
        leaveScope.run();
      } else if (next instanceof Argument(Term argument)) {
        // A sign between two terms would look like an infix operator.
        boolean compound = argument.cappedSize() > 1;
        push(todo, argument, compound || (position < budget && Names.isSign(naming.of(argument))));
      } else if (position == budget || out.length() > characters) {
        out.append(ellipsis);
        break;
      } else if (next instanceof Term.Lam lam) {
        out.append(lambda).append(naming.enter(lam, position++)).append('.');
        todo.push((Runnable) naming::leave);
        todo.push(lam.body());
      } else if (next instanceof Term.App app) {
        position++;
        todo.push(new Argument(app.argument()));
        todo.push(" ");
        push(todo, app.function(), app.function() instanceof Term.Lam);
      } else {
        out.append(naming.use((Term) next, position++));
      }
    }
    return out.toString();
  }

  private static void push(ArrayDeque<Object> todo, Term term, boolean parenthesised) {
    if (parenthesised) {
      todo.push(")");
    }
    todo.push(term);
    if (parenthesised) {
      todo.push("(");
    }
  }

  /** Prints a closed term without names. Indices count from 1, as in binary lambda calculus. */
  public String deBruijn(Term term) {
    var out = new StringBuilder();
    var todo = new ArrayDeque<Object>(List.of(term));
    while (!todo.isEmpty()) {
      switch (todo.pop()) {
        case Term.Var variable -> out.append(variable.index() + 1);
        case Term.Free free -> out.append(name(free.name()));
        case Term.Lam lam -> {
          out.append(lambda).append(lam.body() instanceof Term.Lam ? "" : " ");
          todo.push(lam.body());
        }
        case Term.App app -> {
          push(todo, app.argument(), app.argument().cappedSize() > 1);
          todo.push(" ");
          push(todo, app.function(), app.function() instanceof Term.Lam);
        }
        case Object text -> out.append(text);
      }
    }
    return out.toString();
  }
}
