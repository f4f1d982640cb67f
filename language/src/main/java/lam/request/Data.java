package lam.request;

import java.math.BigInteger;
import java.util.List;
import lam.term.DataType;
import lam.term.Term;

/**
 * A result that was read as data. Declared data can be very deep, so the records' own equals,
 * hashCode and toString would overflow the stack.
 */
public sealed interface Data {
  /** The data that lies directly inside. */
  default List<Data> parts() {
    return List.of();
  }

  /** A number in binary. */
  record Binary(BigInteger value) implements Data {}

  /** A value of a declared type. */
  record Constructed(DataType.Constructor constructor, List<Data> parts) implements Data {}

  /** A numeral. Decoding it takes a transition for each unit, so its value fits a {@code long}. */
  record Nat(long value) implements Data {}

  /** A boolean. */
  record Bool(boolean value) implements Data {}

  /** A list of bytes, decoded as UTF-8. */
  record Text(String value) implements Data {}

  /** A list. */
  record Items(List<Data> parts) implements Data {}

  /** An element or a field whose shape was not given, as its normal form. */
  record Normal(Term term) implements Data {}
}
