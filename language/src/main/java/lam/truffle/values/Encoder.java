package lam.truffle.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import java.math.BigInteger;
import java.util.ArrayList;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.Numerals;
import lam.term.Term;

/** Turns the values of other languages into terms. */
final class Encoder {
  /** The most elements of an array, and bytes of a string. */
  private static final int MAX_LENGTH = 10_000_000;

  /** How deep arrays may nest. It bounds the recursion, and refuses an array that holds itself. */
  private static final int MAX_DEPTH = 200;

  /** A value that has no encoding. It travels as a free name, which no transition looks into. */
  record Foreign(Object value) {}

  private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

  private final Numerals numerals = new Numerals();
  private long elements;

  Term encode(Object value) {
    try {
      return encode(value, 0);
    } catch (UnsupportedMessageException | InvalidArrayIndexException _) {
      throw new Fault(
          Fault.Kind.INVALID, "an argument cannot be read, or changed while it was", null);
    }
  }

  private Term encode(Object value, int depth)
      throws UnsupportedMessageException, InvalidArrayIndexException {
    if (value instanceof LamValue own) {
      return own.term;
    } else if (INTEROP.isBoolean(value)) {
      return INTEROP.asBoolean(value) ? Encodings.TRUE : Encodings.FALSE;
    } else if (INTEROP.isString(value)) {
      byte[] bytes = INTEROP.asString(value).getBytes(UTF_8);
      count(bytes.length);
      return Encodings.string(bytes);
    } else if (INTEROP.fitsInBigInteger(value) && INTEROP.asBigInteger(value).signum() >= 0) {
      BigInteger n = INTEROP.asBigInteger(value);
      require(
          n.compareTo(BigInteger.valueOf(Numerals.MAX)) <= 0,
          "the numeral " + n + " is larger",
          Numerals.MAX);
      return numerals.church(n.intValueExact(), null);
    } else if (INTEROP.hasArrayElements(value)) {
      require(depth < MAX_DEPTH, "arrays nest deeper", MAX_DEPTH);
      long length = INTEROP.getArraySize(value);
      count(length);
      var items = new ArrayList<Term>();
      for (long i = 0; i < length; i++) {
        items.add(encode(INTEROP.readArrayElement(value, i), depth + 1));
      }
      return Encodings.list(items);
    }
    return new Term.Free("foreign", null, new Foreign(value));
  }

  private void count(long more) {
    require(more <= MAX_LENGTH - elements, "the arguments have more elements", MAX_LENGTH);
    elements += more;
  }

  private static void require(boolean holds, String what, int limit) {
    if (!holds) {
      throw new Fault(Fault.Kind.LIMIT, what + " than the limit of " + limit, null);
    }
  }
}
