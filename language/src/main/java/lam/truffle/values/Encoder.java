package lam.truffle.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Set;
import lam.request.Settings;
import lam.term.DataType;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.Numerals;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** Turns the values of other languages into terms, and back. */
final class Encoder {
  /** The most elements of an array, and bytes of a string. */
  private static final int MAX_LENGTH = 10_000_000;

  /** How deep arrays may nest. It bounds the recursion, and refuses an array that holds itself. */
  private static final int MAX_DEPTH = 200;

  /** A value that has no encoding as a term. It passes through a run as a free name. */
  record Foreign(Object value) {}

  private static final String FOREIGN = "foreign";
  private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

  private final Numerals numerals = new Numerals();
  private final Guest guest;
  private final Settings settings;
  private long elements;
  private boolean metFunction;
  private @Nullable Boolean hasTypes;

  Encoder(Guest guest, Settings settings) {
    this.guest = guest;
    this.settings = settings;
  }

  /** The value that a term carries, if it is a value without an encoding. */
  static @Nullable Object foreign(Term term) {
    return term instanceof Term.Free free && free.origin() instanceof Foreign(Object value)
        ? value
        : null;
  }

  static @Nullable Object function(Term term) {
    Object value = foreign(term);
    return value != null && INTEROP.isExecutable(value) ? value : null;
  }

  static boolean hasOnlyForeignNames(Term term) {
    return Set.of(FOREIGN).containsAll(Terms.freeNames(term));
  }

  boolean metFunction() {
    return metFunction;
  }

  /**
   * The value that a term was encoded from, or the boolean or number that it is. Otherwise null.
   */
  @Nullable Object decode(Term term) {
    Object made = term instanceof Term.Free ? foreign(term) : guest.encoded().get(term);
    if (made != null) {
      return made;
    }
    if (term == Encodings.TRUE || term == Encodings.FALSE) {
      return term == Encodings.TRUE;
    }
    long n = Numerals.valueOf(term);
    return n < 0 ? null : Math.toIntExact(n);
  }

  /**
   * Encodes the result of a foreign function. The limit on elements starts afresh for each result.
   */
  Term encodeResult(Object value) {
    elements = 0;
    return encode(value);
  }

  /**
   * Remembers the value behind a term. All empty strings and arrays share one term, so each gets a
   * copy with its own identity.
   */
  private Term remembered(Term term, Object value) {
    Term own = term instanceof Term.Lam lam ? new Term.Lam(lam.name(), lam.body(), null) : term;
    guest.encoded().put(own, value);
    return own;
  }

  Term encode(Object value) {
    try {
      return encode(value, 0);
    } catch (InteropException _) {
      throw new Fault(
          Fault.Kind.INVALID, "an argument cannot be read, or changed while it was", null);
    }
  }

  private Term encode(Object value, int depth) throws InteropException {
    if (value instanceof LamValue own) {
      return own.termFor(settings);
    } else if (INTEROP.isBoolean(value)) {
      return INTEROP.asBoolean(value) ? Encodings.TRUE : Encodings.FALSE;
    } else if (INTEROP.isString(value)) {
      byte[] bytes = INTEROP.asString(value).getBytes(UTF_8);
      count(bytes.length);
      return remembered(Encodings.string(bytes), INTEROP.asString(value));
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
      return remembered(Encodings.list(items), value);
    } else if (hasTypes() && DataEncoder.isData(value)) {
      require(depth < MAX_DEPTH, "arrays nest deeper", MAX_DEPTH);
      var data =
          new DataEncoder(guest.reader().own(), part -> encode(part, depth + 1), this::count);
      return remembered(data.encode(value), value);
    }
    metFunction |= INTEROP.isExecutable(value);
    return new Term.Free(FOREIGN, null, new Foreign(value));
  }

  /** Where no type is declared, every object passes through a run untouched. */
  private boolean hasTypes() {
    if (hasTypes == null) {
      hasTypes = !DataType.among(guest.reader().own().values()).isEmpty();
    }
    return hasTypes;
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
