package lam.types.graph;

import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A constructor of the trees that stand for states, closures, stacks and inputs.
 *
 * <p>The machine sees only a label's kind and term. Several labels may have the same ones, so that
 * grammars and potentials can tell apart what the machine cannot, such as two uses of {@code cons}.
 */
public final class Label {
  /** What a tree with the label stands for, and what its children are. */
  public enum Kind {
    /** A closure of the term: one child for each free index, ascending, then one for each hole. */
    CLOSURE,
    /** An input, or a part of one: the term, which is a production, with a child for each hole. */
    INPUT,
    /** The closure of a free name, with which a normal form goes under a λ. */
    NAME,
    /** An empty list. */
    EMPTY,
    /** A list's first element and its rest. A stack is a list of closures. */
    CELL,
    /** A state that enters a closure: that closure, the stack, and the list of stacks set aside. */
    RUN,
    /** A state at a free name: the arguments still to be normalized, and the stacks set aside. */
    ARGUMENTS,
    /** A state or a list that only a prover's own {@link PatternMachine} knows. */
    OTHER
  }

  private final int number;
  private final Kind kind;
  private final @Nullable Term term;
  private final int arity;
  private final int inputSize;

  Label(int number, Kind kind, @Nullable Term term, int arity, int inputSize) {
    this.number = number;
    this.kind = kind;
    this.term = term;
    this.arity = arity;
    this.inputSize = inputSize;
  }

  /** The label's position in its {@link Alphabet}. */
  public int number() {
    return number;
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable Term term() {
    return term;
  }

  public int arity() {
    return arity;
  }

  /** What one occurrence adds to the size n of an input. */
  public int inputSize() {
    return inputSize;
  }

  /** What one occurrence adds to the size of a state. Each closure is one pointer to code. */
  public int pointers() {
    return kind == Kind.CLOSURE || kind == Kind.NAME ? 1 : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** The number is the hash, so that a prover's choices are the same in every process. */
  @Override
  public int hashCode() {
    return number;
  }
}
