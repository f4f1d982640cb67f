package lam.term;

import java.util.ArrayDeque;
import java.util.List;

/** Writes binary lambda calculus: {@code 00 M}, {@code 01 M N}, and n ones then 0 for index n. */
public final class Blc {
  /** The limit on output, chosen so that lam can read back whatever it writes. */
  private static final int MAX_BITS = Text.MAX_BYTES;

  private Blc() {}

  /** A closed term as the characters 0 and 1. */
  public static String bits(Term term) {
    var bits = new StringBuilder();
    var todo = new ArrayDeque<>(List.of(term));
    while (!todo.isEmpty()) {
      Term next = todo.pop();
      switch (next) {
        case Term.Lam _ -> bits.append("00");
        case Term.App _ -> bits.append("01");
        case Term.Var variable -> bits.repeat('1', variable.index() + 1).append('0');
        case Term.Free free -> throw new IllegalArgumentException("free: " + free.name());
      }
      if (bits.length() > MAX_BITS) {
        throw new Fault(
                Fault.Kind.LIMIT,
                "the term takes more than the limit of " + MAX_BITS + " bits",
                null)
            .offering(Remedy.WRITE_NAMES);
      }
      Terms.children(next).reversed().forEach(todo::push);
    }
    return bits.toString();
  }

  /** Bits packed high bit first, with the last byte padded by zeros at its low end. */
  public static byte[] pack(CharSequence bits) {
    byte[] bytes = new byte[Math.ceilDiv(bits.length(), 8)];
    for (int i = 0; i < bits.length(); i++) {
      bytes[i / 8] |= (byte) ((bits.charAt(i) & 1) << (7 - i % 8));
    }
    return bytes;
  }
}
