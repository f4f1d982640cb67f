package lam.speed;

import lam.machine.Closure;
import lam.machine.LongMeter;
import lam.machine.Store;
import lam.machine.Tally;
import lam.nodes.SpaceKam;

/** What the interpreter loop and compiled code hand to each other during one slice. */
final class Registers {
  final SpaceKam machine;
  final Store store;
  final LongMeter meter;

  /** A state larger than this needs the plain stepper: it passes a limit, or soon a long. */
  final long sizeLimit;

  /** The transitions so far, packed by {@link Tally}, and the value at which the slice ends. */
  long counts;

  final long countsLimit;

  /** The closure that compiled code is to enter, or has stopped at. */
  Closure entered = Closure.NONE;

  Registers(SpaceKam machine, LongMeter meter, long sizeLimit, int transitions) {
    this.machine = machine;
    this.meter = meter;
    this.sizeLimit = sizeLimit;
    store = machine.store();
    countsLimit = Tally.packedTotal(transitions);
  }
}
