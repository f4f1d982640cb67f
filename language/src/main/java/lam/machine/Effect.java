package lam.machine;

/**
 * What some transitions in a row do to the figures, with sizes relative to the first state's.
 *
 * @param counts the transitions by kind, as in a {@link Burst}
 * @param time the sum of the sizes of the states that they leave
 * @param peaks the sizes that may be the largest
 * @param bound at least as large as all the peaks
 */
@SuppressWarnings("ArrayRecordComponent") // Effects are never compared, and are read in hot loops.
public record Effect(int steps, long counts, Form size, Form time, Form[] peaks, Form bound) {
  /** With forms up to these weights, narrow sizes cannot overflow. */
  public static final long MAX_SIZE_WEIGHT = 1L << 10;

  public static final long MAX_TIME_WEIGHT = 1L << 14;
}
