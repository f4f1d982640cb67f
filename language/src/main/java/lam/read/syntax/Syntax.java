package lam.read.syntax;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * A term as it is written, with the place of each part. A tree may be very deep, so go through it
 * with {@link #walk}, and do not compare, hash or print its records.
 */
public sealed interface Syntax {
  Span span();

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

  record Abstraction(Binder binder, Syntax body, Span span) implements Syntax {}

  record Application(Syntax function, Syntax argument, Span span) implements Syntax {}

  /**
   * {@code a = t}, in a let or as a definition. Its parameters are abstractions in t.
   *
   * @param self what binds a inside t
   */
  record Binding(Binder self, boolean isRecursive, Syntax value, Span span) implements Syntax {}

  /** {@code let a = t in v}. The body is λa.v. */
  record Let(Binding binding, Abstraction body, Span span) implements Syntax {}

  /** The list of a text's bytes. The empty one also ends each other list. */
  record Bytes(String text, Span span) implements Syntax {}

  /** An element of a list, and the rest. */
  record Cons(Syntax head, Syntax tail, Span span) implements Syntax {}

  /** Enters each node in the order of the text, and leaves it after its parts. */
  default void walk(Consumer<Syntax> enter, Consumer<Syntax> leave, Runnable poll) {
    var open = new ArrayDeque<Syntax>();
    @Nullable Syntax next = this;
    Syntax left = this;
    for (int steps = 1; next != null || !open.isEmpty(); steps++) {
      if (next != null) {
        enter.accept(next);
        open.push(next);
      }
      next = partAfter(open.element(), next == null ? left : null);
      if (next == null) {
        left = open.pop();
        leave.accept(left);
      }
      if (steps % Surroundings.POLL_EVERY == 0) {
        poll.run();
      }
    }
  }

  /** A node's first part, or the one after {@code part}; null if there is no more. */
  private static @Nullable Syntax partAfter(Syntax node, @Nullable Syntax part) {
    return switch (node) {
      case Application it -> part == null ? it.function : part == it.function ? it.argument : null;
      case Variable _, Name _, Bytes _ -> null;
      case Abstraction it -> part == null ? it.body : null;
      case Cons it -> part == null ? it.head : part == it.head ? it.tail : null;
      case Let it -> part == null ? it.binding : part == it.binding ? it.body : null;
      case Binding it -> part == null ? it.value : null;
    };
  }
}
