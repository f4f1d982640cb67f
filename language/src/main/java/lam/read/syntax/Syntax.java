package lam.read.syntax;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * The abstract syntax of a term, with source spans. A tree can be very deep, so traverse it with
 * {@link #walk}. The records' own equals, hashCode and toString would overflow the stack.
 */
public sealed interface Syntax {
  Span span();

  /**
   * A bound variable, written as a name or as a de Bruijn index.
   *
   * @param followsName whether only white space separates it from a preceding name
   */
  record Variable(Binder binder, boolean followsName, Span span) implements Syntax {}

  /**
   * A name that no binder binds.
   *
   * @param isDefined whether it has a definition at this point of the text, or is a numeral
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

  /** A string literal. The empty string also serves as the nil of every list literal. */
  record Bytes(String text, Span span) implements Syntax {}

  /** {@code case t of A x -> u | B -> v}. */
  record Case(Syntax subject, List<Branch> branches, Span span) implements Syntax {}

  /**
   * A branch of a case.
   *
   * @param index its position among the branches
   * @param constructor the name that starts its pattern, which may be {@link #OTHERS}
   */
  record Branch(int index, Name constructor, List<Binder> fields, Syntax body, Span span)
      implements Syntax {
    /** The pattern for all constructors that have no branch of their own. */
    public static final String OTHERS = "_";

    public boolean isDefault() {
      return constructor.text.equals(OTHERS);
    }
  }

  /** A cell of a list literal. */
  record Cons(Syntax head, Syntax tail, Span span) implements Syntax {}

  /**
   * Traverses the tree depth first. {@code enter} sees nodes in preorder, {@code leave} in
   * postorder.
   */
  default void walk(Consumer<Syntax> enter, Consumer<Syntax> leave, Runnable poll) {
    var open = new ArrayDeque<Syntax>();
    Syntax node = this;
    @Nullable Syntax left = null;
    enter.accept(node);
    for (int steps = 1; ; steps++) {
      Syntax next = partAfter(node, left);
      if (next != null) {
        enter.accept(next);
        open.push(node);
        node = next;
        left = null;
      } else {
        leave.accept(node);
        if (open.isEmpty()) {
          return;
        }
        left = node;
        node = open.pop();
      }
      if (steps % Surroundings.POLL_EVERY == 0) {
        poll.run();
      }
    }
  }

  /**
   * The child after {@code part}, or the first child if that is null. Returns null after the last.
   * The common nodes are tested first, since a switch on types is slow until it is fully compiled.
   */
  private static @Nullable Syntax partAfter(Syntax node, @Nullable Syntax part) {
    if (node instanceof Application it) {
      return part == null ? it.function : part == it.function ? it.argument : null;
    } else if (node instanceof Variable || node instanceof Name) {
      return null;
    } else if (node instanceof Abstraction it) {
      return part == null ? it.body : null;
    }
    return switch (node) {
      case Binding it -> part == null ? it.value : null;
      case Cons it -> part == null ? it.head : part == it.head ? it.tail : null;
      case Let it -> part == null ? it.binding : part == it.binding ? it.body : null;
      case Branch it -> part == null ? it.body : null;
      case Case it -> {
        int next = part instanceof Branch branch ? branch.index + 1 : 0;
        yield part == null ? it.subject : next < it.branches.size() ? it.branches.get(next) : null;
      }
      case Application _, Variable _, Name _, Abstraction _, Bytes _ -> null;
    };
  }
}
