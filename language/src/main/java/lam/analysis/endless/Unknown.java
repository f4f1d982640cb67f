package lam.analysis.endless;

import lam.analysis.frozen.FrozenClosure;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a closure of a stretch's first state. It behaves as that closure does, and notes
 * whether the stretch has looked at it. What was never looked at could have been any closure.
 */
final class Unknown extends FrozenClosure {
  /** How often the unknowns of one stretch have been looked at for the first time. */
  static final class Looks {
    int count;
  }

  private final FrozenClosure actual;
  private final Looks looks;
  private @Nullable Unknown @Nullable [] parts;
  private boolean seen;
  private @Nullable Behaviour assumed;

  Unknown(FrozenClosure actual, Looks looks) {
    this.actual = actual;
    this.looks = looks;
  }

  /** The code of any closure, without looking at it. */
  static Block peek(FrozenClosure closure) {
    return (closure instanceof Unknown unknown ? unknown.actual : closure).code();
  }

  /** An entry of any closure, without looking at it. */
  static FrozenClosure peek(FrozenClosure closure, int i) {
    return closure instanceof Unknown unknown ? unknown.part(i) : closure.entry(i);
  }

  FrozenClosure actual() {
    return actual;
  }

  boolean isSeen() {
    return seen;
  }

  void look() {
    looks.count += seen ? 0 : 1;
    seen = true;
  }

  /** What the stretch takes it to do, without looking at it. */
  @Nullable Behaviour assumed() {
    return assumed;
  }

  void assume(Behaviour behaviour) {
    looks.count += assumed == null ? 1 : 0;
    assumed = behaviour;
  }

  Unknown part(int i) {
    if (parts == null) {
      parts = new Unknown[actual.code().freeIndices().length];
    }
    Unknown part = parts[i];
    if (part == null) {
      part = new Unknown(actual.entry(i), looks);
      parts[i] = part;
    }
    return part;
  }

  @Override
  public Block code() {
    look();
    return actual.code();
  }

  @Override
  public FrozenClosure entry(int i) {
    look();
    return part(i);
  }

  /** This is no look: a later state must always agree in it. */
  @Override
  public boolean waits() {
    return actual.waits();
  }
}
