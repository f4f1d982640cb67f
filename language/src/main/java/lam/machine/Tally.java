package lam.machine;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Map;
import lam.data.Transition;
import lam.size.Exact;

/**
 * Counts the Space KAM's transitions.
 *
 * <p>Fast code counts a whole burst in one register, with one addition for a transition or for a
 * run of them. The register has fields for sea_v, β_w, sub and the total. The other two kinds
 * follow from those and from the change in the stack's depth.
 */
public final class Tally {
  /** The most transitions that the register holds. Meters and stacks also count on this bound. */
  public static final int MAX_BURST = (1 << 15) - 1;

  private static final int FIELD = 16;
  private static final int MASK = (1 << FIELD) - 1;

  private final long[] made = new long[Transition.OF_SPACE_KAM.size()];
  private long total;
  private Counts shared = Counts.NONE;
  private Exact totalShared = Exact.ZERO;

  /** What one transition adds to the register. */
  public static long packed(Transition kind) {
    return packedTotal(1)
        + switch (kind) {
          case SEA_V -> 1L;
          case BETA_W -> 1L << FIELD;
          case SUB -> 1L << (2 * FIELD);
          default -> 0;
        };
  }

  /** The least value of the register after so many transitions. */
  public static long packedTotal(int transitions) {
    return (long) transitions << (3 * FIELD);
  }

  public static int totalOf(long packed) {
    return (int) (packed >>> (3 * FIELD));
  }

  public void add(Transition kind) {
    made[kind.ordinal()]++;
    total++;
  }

  public void addPacked(long packed, int depthChange) {
    long seaV = packed & MASK;
    long betaW = packed >> FIELD & MASK;
    long sub = packed >> (2 * FIELD) & MASK;
    long pushes = (totalOf(packed) - sub + depthChange) / 2;
    made[Transition.SEA_V.ordinal()] += seaV;
    made[Transition.SEA_NV.ordinal()] += pushes - seaV;
    made[Transition.BETA_W.ordinal()] += betaW;
    made[Transition.BETA_NW.ordinal()] += pushes - depthChange - betaW;
    made[Transition.SUB.ordinal()] += sub;
    total += totalOf(packed);
  }

  /** Counts the transitions that sharing reports. Only these can pass 64 bits. */
  public void addAll(Counts counts) {
    shared = shared.plus(counts);
    totalShared = totalShared.plus(counts.total());
  }

  public Exact total() {
    return Exact.of(total).plus(totalShared);
  }

  public Counts counts() {
    return new Counts(
            Exact.of(made[0]),
            Exact.of(made[1]),
            Exact.of(made[2]),
            Exact.of(made[3]),
            Exact.of(made[4]))
        .plus(shared);
  }

  public Map<Transition, BigInteger> byKind() {
    Counts counts = counts();
    var byKind = new EnumMap<Transition, BigInteger>(Transition.class);
    byKind.put(Transition.SEA_V, counts.seaV().toBigInteger());
    byKind.put(Transition.SEA_NV, counts.seaNv().toBigInteger());
    byKind.put(Transition.BETA_W, counts.betaW().toBigInteger());
    byKind.put(Transition.BETA_NW, counts.betaNw().toBigInteger());
    byKind.put(Transition.SUB, counts.sub().toBigInteger());
    return byKind;
  }
}
