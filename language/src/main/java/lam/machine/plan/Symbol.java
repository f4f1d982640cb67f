package lam.machine.plan;

import lam.machine.Form;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/** A symbolic closure: what the planner knows of a closure that will exist when the lap runs. */
final class Symbol {
  private static final Symbol[] UNKNOWN = {};

  /** Whether the lap makes the closure. Any other closure already exists when the lap begins. */
  final boolean made;

  /** The closure's cell; see {@link Cells}. */
  int cell;

  /**
   * The closure's code, or code of the same shape. It is null until a guard has looked at the
   * closure.
   */
  @Nullable Block code;

  /** By value: whether the closure is known to be a function that waits in the dump. */
  boolean waits;

  Symbol[] entries = UNKNOWN;

  /** The closure from before the lap whose code contains this one's code, at {@link #offset}. */
  Symbol origin = this;

  int offset;

  @Nullable Form size;

  Symbol(boolean made, int cell) {
    this.made = made;
    this.cell = cell;
  }
}
