package lam.request;

import lam.term.Encodings;
import lam.term.Term;

/** How a program reads and writes: as a list of bits, or as a list of bytes. */
public enum Io {
  BITS,
  BYTES;

  /** The element of the input list for one byte of input: its low bit, or all eight. */
  public Term element(int value) {
    return this == BITS ? Encodings.bit(value) : Encodings.octet(value);
  }
}
