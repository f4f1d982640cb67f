package lam.machine.plan;

import lam.machine.Form;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/** What a lap knows of a closure while it is planned. */
final class Symbol {
  private static final Symbol[] UNKNOWN = {};

  /** Whether the lap makes it. Any other closure is there when the lap begins. */
  final boolean made;

  /** Where it is kept, counted from the top of the stack as the lap finds it. */
  int cell;

  /** Its code, or code of the same shape. Null until a guard has looked at it. */
  @Nullable Block code;

  /** By value: whether it is known to be in the dump. */
  boolean waits;

  Symbol[] entries = UNKNOWN;

  /** The closure that was there before, and in whose code this one's stands at an offset. */
  Symbol origin = this;

  int offset;

  @Nullable Form size;

  Symbol(boolean made, int cell) {
    this.made = made;
    this.cell = cell;
  }
}
