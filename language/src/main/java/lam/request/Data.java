package lam.request;

import java.util.List;
import lam.term.Term;

/** A result that was read as data. It nests no deeper than its {@link Shape}. */
public sealed interface Data {
  /** A numeral. Decoding it takes a transition for each unit, so its value fits a {@code long}. */
  record Nat(long value) implements Data {}

  /** A boolean. */
  record Bool(boolean value) implements Data {}

  /** A list of bytes, decoded as UTF-8. */
  record Text(String value) implements Data {}

  /** A list. */
  record Items(List<Data> items) implements Data {}

  /** An element of a list whose shape was not given, as its normal form. */
  record Normal(Term term) implements Data {}
}
