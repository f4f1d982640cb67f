package lam.term;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A closed term in binary lambda calculus: {@code 00 M}, {@code 01 M N}, and n ones then 0 for
 * index n. The bits are kept packed, so a term that is too long is refused before any is written.
 */
public final class Blc {
  /** The limit on output, chosen so that lam can read back whatever it writes. */
  private static final int MAX_BITS = Text.MAX_BYTES;

  /** {@link #write} passes on its text in pieces of about this many characters. */
  private static final int PIECE = 1 << 13;

  /** The eight characters for each value of a byte. */
  private static final String[] SPELLINGS =
      IntStream.range(256, 512)
          .mapToObj(octet -> Integer.toBinaryString(octet).substring(1))
          .toArray(String[]::new);

  private byte[] packed = new byte[Long.BYTES];
  private int length;

  public Blc(Term whole) {
    var arguments = new ArrayDeque<Term>();
    for (Term term = whole; term != null; ) {
      if (term instanceof Term.Lam lam) {
        append(1, 0, 1);
        term = lam.body();
      } else if (term instanceof Term.App app && app.function() instanceof Term.Var variable) {
        for (int i = app.times(); i > 0; i--) {
          append(1, variable.index() + 2, 1);
        }
        term = app.inside(app.times());
      } else if (term instanceof Term.App app) {
        append(1, 1, 0);
        arguments.push(app.argument());
        term = app.function();
      } else {
        append(0, ((Term.Var) term).index() + 1, 1);
        term = arguments.poll();
      }
    }
  }

  /** Appends some zeros, some ones, and some more zeros. */
  private void append(int before, int ones, int after) {
    int start = length + before;
    if (ones + after > MAX_BITS - start) {
      throw new Fault(
              Fault.Kind.LIMIT, "the term takes more than the limit of " + MAX_BITS + " bits", null)
          .offering(Remedy.WRITE_NAMES);
    }
    length = start + ones + after;
    if (length >> 3 >= packed.length) {
      packed = Arrays.copyOf(packed, 2 * (length >> 3));
    }
    for (int bit = start; bit < start + ones; bit++) {
      packed[bit >> 3] |= (byte) (0x80 >> (bit & 7));
    }
  }

  /** Gives the bits as {@link #pack} packs them. */
  public byte[] bytes() {
    return Arrays.copyOf(packed, Math.ceilDiv(length, Byte.SIZE));
  }

  /** Writes the bits as the characters 0 and 1, piece by piece. */
  public void write(Consumer<CharSequence> pieces) {
    var piece = new StringBuilder();
    for (int i = 0; i < length / Byte.SIZE; i++) {
      if (piece.append(SPELLINGS[packed[i] & 0xff]).length() >= PIECE) {
        pieces.accept(piece);
        piece.setLength(0);
      }
    }
    String last = SPELLINGS[packed[length / Byte.SIZE] & 0xff];
    pieces.accept(piece.append(last, 0, length % Byte.SIZE));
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
