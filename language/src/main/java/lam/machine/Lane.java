package lam.machine;

import lam.cost.Measure;

/** Which pointers a size counts. Under split space, each lane has a peak of its own. */
enum Lane {
  TOTAL,
  PROGRAM,
  INPUT;

  static final Lane[] PLAIN = {TOTAL};
  static final Lane[] SPLIT = values();

  static Lane[] of(Measure measure) {
    return measure == Measure.SPLIT_SIZES ? SPLIT : PLAIN;
  }

  /** This lane's part of {@code total} pointers, of which {@code input} point into the input. */
  long of(long total, long input) {
    return this == TOTAL ? total : this == INPUT ? input : total - input;
  }
}
