package lam.speed;

import lam.machine.Closure;
import lam.machine.LongMeter;
import lam.machine.Store;
import lam.machine.Tally;
import lam.nodes.SpaceKam;

/** What the interpreter loop and compiled code hand to each other during one burst. */
final class Registers {
  final SpaceKam machine;
  final Store store;
  final LongMeter meter;

  /** A state larger than this needs the plain stepper: it passes a limit, or soon a long. */
  final long sizeLimit;

  /** The transitions so far, packed by {@link Tally}, and the value at which the burst ends. */
  long counts;

  final long countsLimit;

  /** The closure that compiled code is to enter, or has stopped at. */
  Closure entered = Closure.NONE;

  /** The interpreter hands back at a block whose entry has one of these bits. */
  int stopMask;

  /** How many transitions the burst has left. */
  int room() {
    return Tally.totalOf(countsLimit) - Tally.totalOf(counts);
  }

  /** Counts some transitions, if the burst has room for them. */
  boolean take(long packed) {
    boolean fits = packed < countsLimit - counts;
    if (fits) {
      counts += packed;
    }
    return fits;
  }

  Registers(SpaceKam machine, LongMeter meter, long sizeLimit, int transitions) {
    this.machine = machine;
    this.meter = meter;
    this.sizeLimit = sizeLimit;
    store = machine.store();
    countsLimit = Tally.packedTotal(transitions);
  }
}
