package lam.cost;

import java.math.BigInteger;
import lam.term.Size;

/** A count of pointers into the program and of pointers into the input. */
public record Split(BigInteger program, BigInteger input) {
  public static Split of(Size size) {
    return new Split(size.program().toBigInteger(), size.input().toBigInteger());
  }
}
