package lam.read.syntax;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import lam.term.Span;

/**
 * A term as it is written, with the place of each part. A tree may be very deep, so go through it
 * with {@link #walk}, and do not compare, hash or print its records.
 */
public sealed interface Syntax {
  Span span();

  /** From left to right. */
  default List<Syntax> parts() {
    return List.of();
  }

  /**
   * A name or an index that a binder around it binds.
   *
   * @param followsName whether nothing but space parts it from the name before it
   */
  record Variable(Binder binder, boolean followsName, Span span) implements Syntax {}

  /**
   * Any other name.
   *
   * @param isDefined whether it has a definition by then, or is a numeral
   */
  record Name(String text, boolean isDefined, Span span) implements Syntax {}

  record Abstraction(Binder binder, Syntax body, Span span) implements Syntax {
    @Override
    public List<Syntax> parts() {
      return List.of(body);
    }
  }

  record Application(Syntax function, Syntax argument, Span span) implements Syntax {
    @Override
    public List<Syntax> parts() {
      return List.of(function, argument);
    }
  }

  /**
   * {@code a = t}, in a let or as a definition. Its parameters are abstractions in t.
   *
   * @param self what binds a inside t
   */
  record Binding(Binder self, boolean isRecursive, Syntax value, Span span) implements Syntax {
    @Override
    public List<Syntax> parts() {
      return List.of(value);
    }
  }

  /** {@code let a = t in v}. The body is λa.v. */
  record Let(Binding binding, Abstraction body, Span span) implements Syntax {
    @Override
    public List<Syntax> parts() {
      return List.of(binding, body);
    }
  }

  /** Enters each node in the order of the text, and leaves it after its parts. */
  default void walk(Consumer<Syntax> enter, Consumer<Syntax> leave, Runnable poll) {
    var todo = new ArrayDeque<Syntax>();
    var entered = new ArrayDeque<Syntax>();
    todo.push(this);
    for (int steps = 1; !todo.isEmpty(); steps++) {
      Syntax node = todo.element();
      if (entered.peek() == node) {
        todo.pop();
        leave.accept(entered.pop());
      } else {
        entered.push(node);
        enter.accept(node);
        List<Syntax> parts = node.parts();
        for (int i = parts.size() - 1; i >= 0; i--) {
          todo.push(parts.get(i));
        }
      }
      if (steps % Surroundings.POLL_EVERY == 0) {
        poll.run();
      }
    }
  }
}
