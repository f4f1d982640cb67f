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

  /** A shift by this divides by a word's 64 bits, which the JVM's first compiler does slowly. */
  private static final int WORD = 6;

  /** The eight characters for each value of a byte. */
  private static final String[] SPELLINGS =
      IntStream.range(256, 512)
          .mapToObj(octet -> Integer.toBinaryString(octet).substring(1))
          .toArray(String[]::new);

  /** The bits, high bit first. All beyond {@link #length} are zero. */
  private long[] words = new long[2];

  private int length;

  public Blc(Term whole) {
    var arguments = new ArrayDeque<Term>();
    for (Term term = whole; term != null; ) {
      if (term instanceof Term.Lam lam) {
        append(1, 0, 1);
        term = lam.body();
      } else if (term instanceof Term.Var variable) {
        append(0, variable.index() + 1, 1);
        term = arguments.poll();
      } else {
        term = application((Term.App) term, arguments);
      }
    }
  }

  /** Writes the start of an application, and gives the subterm that comes next. */
  private Term application(Term.App app, ArrayDeque<Term> arguments) {
    if (app.function() instanceof Term.Var variable) {
      int times = app.times();
      for (int i = 0; i < times; i++) {
        append(1, variable.index() + 2, 1);
      }
      return app.inside(times);
    }
    append(1, 1, 0);
    arguments.push(app.argument());
    return app.function();
  }

  /** Appends some zeros, some ones, and some more zeros. */
  private void append(int before, int ones, int after) {
    int start = length + before;
    if (ones + after > MAX_BITS - start) {
      throw new Fault(
              Fault.Kind.LIMIT, "the term takes more than the limit of " + MAX_BITS + " bits", null)
          .offering(Remedy.WRITE_NAMES);
    }
    int end = start + ones;
    length = end + after;
    if (length >> WORD >= words.length) {
      words = Arrays.copyOf(words, 2 * (length >> WORD));
    }
    // A shift counts modulo 64. All bits from the start on are set, and those from the end cleared.
    words[start >> WORD] |= -1L >>> start;
    for (int word = (start >> WORD) + 1; word <= end >> WORD; word++) {
      words[word] = -1L;
    }
    words[end >> WORD] &= ~(-1L >>> end);
  }

  private int octet(int index) {
    int bit = index * Byte.SIZE;
    return (int) ((words[bit >> WORD] << bit) >>> (Long.SIZE - Byte.SIZE));
  }

  /** Gives the bits as {@link #pack} packs them. */
  public byte[] bytes() {
    byte[] bytes = new byte[Math.ceilDiv(length, Byte.SIZE)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) octet(i);
    }
    return bytes;
  }

  /** Writes the bits as the characters 0 and 1, piece by piece. */
  public void write(Consumer<CharSequence> pieces) {
    var piece = new StringBuilder();
    int whole = length / Byte.SIZE;
    for (int i = 0; i < whole; i++) {
      if (piece.append(SPELLINGS[octet(i)]).length() >= PIECE) {
        pieces.accept(piece);
        piece.setLength(0);
      }
    }
    pieces.accept(piece.append(SPELLINGS[octet(whole)], 0, length % Byte.SIZE));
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
