package lam.analysis.endless;

import lam.analysis.frozen.FrozenClosure;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * A closure of a stretch's first state, wrapped to record whether the stretch inspects it. It
 * behaves as the actual closure does. If its code was never asked for, the stretch would have made
 * the same transitions with any other closure in its place, so it is a variable of the {@link
 * Pattern}.
 */
final class Unknown extends FrozenClosure {
  /**
   * Counts the facts that a stretch has used about its first state, so that a new one is noticed.
   */
  static final class Inspections {
    int count;
  }

  private final FrozenClosure actual;
  private final Inspections inspections;
  private @Nullable Unknown @Nullable [] parts;
  private boolean inspected;
  private @Nullable Behaviour assumed;

  Unknown(FrozenClosure actual, Inspections inspections) {
    this.actual = actual;
    this.inspections = inspections;
  }

  /**
   * Gives the code of any closure without recording an inspection. A caller whose proof rests on
   * the code must call {@link #inspect} itself.
   */
  static Block peek(FrozenClosure closure) {
    return (closure instanceof Unknown unknown ? unknown.actual : closure).code();
  }

  /** Gives an entry of any closure without recording an inspection. */
  static FrozenClosure peek(FrozenClosure closure, int i) {
    return closure instanceof Unknown unknown ? unknown.part(i) : closure.entry(i);
  }

  FrozenClosure actual() {
    return actual;
  }

  boolean isInspected() {
    return inspected;
  }

  /** Records that the stretch depends on this closure's code. */
  void inspect() {
    inspections.count += inspected ? 0 : 1;
    inspected = true;
  }

  /**
   * Gives the behaviour that the stretch has assumed of this closure instead of running it, if any.
   */
  @Nullable Behaviour assumed() {
    return assumed;
  }

  void assume(Behaviour behaviour) {
    inspections.count += assumed == null ? 1 : 0;
    assumed = behaviour;
  }

  /** Gives the unknown for an entry. It is made once, so that its inspections are remembered. */
  Unknown part(int i) {
    if (parts == null) {
      parts = new Unknown[actual.code().freeIndices().length];
    }
    Unknown part = parts[i];
    if (part == null) {
      part = new Unknown(actual.entry(i), inspections);
      parts[i] = part;
    }
    return part;
  }

  @Override
  public Block code() {
    inspect();
    return actual.code();
  }

  @Override
  public FrozenClosure entry(int i) {
    inspect();
    return part(i);
  }

  /** This counts as no inspection, because a match always compares it. */
  @Override
  public boolean waits() {
    return actual.waits();
  }
}
