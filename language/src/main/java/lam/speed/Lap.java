package lam.speed;

import lam.machine.Closure;
import lam.machine.LongMeter;
import lam.machine.Store;

/** One pass through a trace. In compiled code it is never made: its fields are registers. */
final class Lap {
  /** The machine's own store, and its stack. */
  final Store real;

  final Closure[] stack;
  final boolean measuring;

  /** By how much the state may grow. */
  final long headroom;

  /** The sizes relative to the start of the lap, and its transitions, packed. */
  final LongMeter meter;

  long counts;

  Lap(Store real, Closure[] stack, boolean measuring, long headroom) {
    this.real = real;
    this.stack = stack;
    this.measuring = measuring;
    this.headroom = headroom;
    meter = new LongMeter(measuring);
  }
}
