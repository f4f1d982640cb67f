package lam.request;

import java.util.stream.IntStream;
import lam.term.Encodings;
import lam.term.Term;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/** How a program reads and writes: as a list of bits, or as a list of bytes. */
public enum Io {
  BITS,
  BYTES;

  /** The unit of a family of streams, or null for a family of terms. */
  public static @Nullable Io of(Family family) {
    return family == Family.BITS ? BITS : family == Family.BYTES ? BYTES : null;
  }

  /** The family of all streams in this unit. */
  public Family family() {
    return this == BITS ? Family.BITS : Family.BYTES;
  }

  /** A whole input as one term, for a request that does not read it lazily. */
  public Term list(byte[] input) {
    return Encodings.list(
        IntStream.range(0, input.length).mapToObj(i -> element(input[i])).toList());
  }

  /** The element of the input list for one byte of input: its low bit, or all eight. */
  public Term element(int value) {
    return this == BITS ? Encodings.bit(value) : Encodings.octet(value);
  }
}
