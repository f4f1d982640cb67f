package lam.types;

import java.util.function.LongSupplier;
import lam.term.Exact;

/**
 * A budget that keeps the checker's time and memory linear in the certificate's length. A few
 * characters can refer to a large term, multiset, context or number, so all code that looks inside
 * one pays here. The budget can only refuse a certificate, and never accepts one.
 */
public final class Effort {
  /** The units that every certificate may take. A unit is about one word read or written. */
  public static final long FREE = 8_000_000;

  /** The further units that each character of the certificate earns. */
  public static final long PER_CHARACTER = 16;

  /** The price of an entry in a hash table. */
  public static final int HASHED = 16;

  private static final Exact LARGEST_WORD = Exact.of(Long.MAX_VALUE);

  /** The allowance is used up. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Exhausted() {
      super(null, null, false, false);
    }
  }

  private final LongSupplier allowance;
  private long allowed;
  private long spent;

  /** The allowance may grow, as more is read. */
  public Effort(LongSupplier allowance) {
    this.allowance = allowance;
  }

  public static Effort unlimited() {
    return new Effort(() -> Long.MAX_VALUE);
  }

  public void spend(long units) {
    spent += units;
    if (spent > allowed) {
      allowed = allowance.getAsLong();
      if (spent > allowed) {
        throw new Exhausted();
      }
    }
  }

  /** Pays for one sum or comparison with this number. */
  void spendOn(Exact number) {
    spend(number.exceeds(LARGEST_WORD) ? number.toBigInteger().bitLength() / Long.SIZE : 1);
  }
}
