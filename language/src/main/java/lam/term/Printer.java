package lam.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
  /** The size limit for printing a result or an expanded term. Its text is then some 100 MB. */
  public static final int MAX_SIZE = 50_000_000;

  public static final Printer UNICODE = new Printer(false, "λ", MAX_SIZE);
  public static final Printer BACKSLASH = new Printer(false, "\\", MAX_SIZE);
  public static final Printer ASCII = new Printer(true, "\\", MAX_SIZE);

  /** Stands for a part that is left out. */
  public static final Term ELIDED = new Term.Free("…", null, null);

  /**
   * Sentinels that {@link #list} and {@link #let} put into terms, and that the printer recognises
   * by identity.
   */
  private static final Term ITEM = new Term.Free("[", null, null);

  private static final Term END = new Term.Free("]", null, null);
  private static final Term LET = new Term.Free("let", null, null);

  /** {@link #write} passes on its text in pieces of about this many characters. */
  private static final int PIECE = 1 << 13;

  /** A term's text, cut before and after one subterm. */
  public record Marked(String before, String inside, String after) {}

  /** The instructions that share the work stack with terms. */
  private enum Todo {
    /** The term that comes next is an argument. */
    ARGUMENT,
    /** The term that comes next is the rest of a list. */
    REST,
    LEAVE_SCOPE,
    END_MARK
  }

  /** A run of closing parentheses. A numeral has millions, so they share one stack entry. */
  private static final class Closing {
    int count = 1;
  }

  /**
   * A pseudo-term that prints as {@code [a, b]}. Print it only with a budget that elides nothing.
   */
  public static Term list(List<Term> items) {
    Term list = END;
    for (Term item : items.reversed()) {
      list = new Term.App(new Term.App(ITEM, item, null), list, null);
    }
    return list;
  }

  /** A pseudo-term that prints as {@code let f = t in f}, given λf.t. */
  public static Term let(Term.Lam binding) {
    return new Term.App(LET, binding, null);
  }

  private static boolean isList(Term term) {
    return term instanceof Term.App app
        && app.function() instanceof Term.App item
        && item.function() == ITEM;
  }

  public Printer eliding(int constructors) {
    return new Printer(ascii, lambda, constructors);
  }

  /** A name as this printer spells it. */
  public String name(String name) {
    return !ascii ? name : name.equals("…") ? "..." : Names.ascii(name);
  }

  public String print(Term term) {
    return print(term, index -> "#" + index);
  }

  /** Prints a term whose free index i is called {@code outer.apply(i)}. */
  public String print(Term term, IntFunction<String> outer) {
    return print(term, outer, Integer.MAX_VALUE);
  }

  /** Prints a term, and also elides the rest once the text is longer than {@code characters}. */
  public String print(Term term, IntFunction<String> outer, int characters) {
    var out = new StringBuilder();
    write(term, outer, -1, out, () -> out.length() <= characters);
    return out.toString();
  }

  /** Prints a term piece by piece, so that its whole text is never held. */
  public void write(Term term, Consumer<CharSequence> pieces) {
    var out = new StringBuilder();
    write(
        term,
        index -> "#" + index,
        -1,
        out,
        () -> {
          if (out.length() > PIECE) {
            pieces.accept(out);
            out.setLength(0);
          }
          return true;
        });
    pieces.accept(out);
  }

  /**
   * Prints a term in three pieces, split around the subterm at a {@linkplain Occurrence#position
   * position}.
   */
  public Marked mark(Term term, IntFunction<String> outer, int position) {
    var out = new StringBuilder();
    List<Integer> cuts = write(term, outer, position, out, () -> true);
    return new Marked(
        out.substring(0, cuts.getFirst()),
        out.substring(cuts.getFirst(), cuts.getLast()),
        out.substring(cuts.getLast()));
  }

  /**
   * Prints into {@code out} while {@code goOn} holds. Returns the offsets of the marked subterm.
   */
  private List<Integer> write(
      Term term, IntFunction<String> outer, int marked, StringBuilder out, BooleanSupplier goOn) {
    var cuts = new ArrayList<Integer>();
    var naming = new Naming(term, outer, this);
    var todo = new ArrayDeque<Object>(List.of(term));
    int position = 0;
    while (!todo.isEmpty()) {
      Object next = todo.pop();
      if (next instanceof Closing closing) {
        out.repeat(')', closing.count);
      } else if (next == Todo.LEAVE_SCOPE) {
        naming.leave();
      } else if (next == Todo.END_MARK) {
        cuts.add(out.length());
      } else if (next instanceof String text) {
        out.append(text);
      } else if (next == Todo.REST) {
        var rest = (Term) todo.pop();
        out.append(rest == END ? "]" : ", ");
        position += rest == END ? 1 : pushItem(todo, (Term.App) rest);
      } else if (next == Todo.ARGUMENT) {
        var argument = (Term) todo.pop();
        // A sign between two terms would look like an infix operator.
        boolean enclosed =
            argument.cappedSize() > 1 || (position < budget && Names.isSign(naming.of(argument)));
        push(todo, argument, enclosed, out.append(' '));
      } else if (next instanceof Term.App list && isList(list)) {
        out.append('[');
        position += pushItem(todo, list);
        if (list.argument() == END) {
          Object item = todo.pop();
          todo.push(",");
          todo.push(item);
        }
      } else if (next instanceof Term.App app
          && app.function() == LET
          && app.argument() instanceof Term.Lam binding) {
        String name = naming.enter(binding, position + 2);
        out.append("let ").append(name).append(" = ");
        todo.push(" in " + name);
        todo.push(Todo.LEAVE_SCOPE);
        todo.push(binding.body());
        position += 3;
      } else if (position == budget || !goOn.getAsBoolean()) {
        out.append(name("…"));
        break;
      } else {
        if (position == marked) {
          cuts.add(out.length());
          todo.push(Todo.END_MARK);
        }
        if (next instanceof Term.Lam lam) {
          out.append(lambda).append(naming.enter(lam, position)).append('.');
          todo.push(Todo.LEAVE_SCOPE);
          todo.push(lam.body());
        } else if (next instanceof Term.App app
            && Naming.isChain(app)
            && marked < 0
            && position < budget - 2) {
          int length = Naming.chainLength(app, budget - position);
          int taken = 0;
          do {
            position += taken++ == 0 ? 1 : 2;
            out.append(naming.use(app.function(), position)).append(' ');
            open(todo, !isList(taken < app.times() ? app : app.inside(taken)), out);
          } while (taken < length && goOn.getAsBoolean());
          todo.push(app.inside(taken));
        } else if (next instanceof Term.App app) {
          pushParts(todo, app, out);
        } else {
          out.append(naming.use((Term) next, position));
        }
        position++;
      }
    }
    return cuts;
  }

  private static void pushParts(ArrayDeque<Object> todo, Term.App app, StringBuilder out) {
    todo.push(app.inside(1));
    todo.push(Todo.ARGUMENT);
    boolean reachesRight =
        app.function() instanceof Term.Lam
            || (app.function() instanceof Term.App let && let.function() == LET);
    push(todo, app.function(), reachesRight, out);
  }

  /** Schedules a list's first item. Returns the number of constructors that precede that item. */
  private static int pushItem(ArrayDeque<Object> todo, Term.App list) {
    todo.push(list.argument());
    todo.push(Todo.REST);
    todo.push(((Term.App) list.function()).argument());
    return 3;
  }

  /** Schedules a term to be written next, in parentheses if it is {@code enclosed}. */
  private static void push(
      ArrayDeque<Object> todo, Term term, boolean enclosed, StringBuilder out) {
    open(todo, enclosed && !isList(term), out);
    todo.push(term);
  }

  private static void open(ArrayDeque<Object> todo, boolean enclosed, StringBuilder out) {
    if (enclosed) {
      out.append('(');
      if (todo.peek() instanceof Closing closing) {
        closing.count++;
      } else {
        todo.push(new Closing());
      }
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
        case Term.App app -> pushParts(todo, app, out);
        case Closing closing -> out.repeat(')', closing.count);
        default -> {
          var argument = (Term) todo.pop();
          push(todo, argument, argument.cappedSize() > 1, out.append(' '));
        }
      }
    }
    return out.toString();
  }
}
