package lam.truffle.values;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongConsumer;
import lam.term.DataType;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.FieldType;
import lam.term.Numerals;
import lam.term.Term;
import lam.view.style.Prose;
import org.jspecify.annotations.Nullable;

/**
 * Turns an object {@code {constructor: "Node", fields: […]}} into a value of a declared type. Each
 * field is encoded as its type says, so a number may become a Scott numeral or a byte. A tree can
 * be very deep, so the open values are on an explicit stack.
 */
final class DataEncoder {
  private static final InteropLibrary INTEROP = InteropLibrary.getUncached();
  private static final String CONSTRUCTOR = "constructor";
  private static final String FIELDS = "fields";
  private static final int LARGEST_BYTE = 255;

  /** Encodes a value that has no declared type. */
  interface Plain {
    Term encode(Object value) throws InteropException;
  }

  /** A constructor or a list whose parts are being encoded. */
  private record Open(
      Object array,
      List<FieldType> types,
      String what,
      Function<List<Term>, Term> join,
      List<Term> parts) {}

  private final Map<String, Term> definitions;
  private final Plain plain;
  private final LongConsumer count;
  private final ArrayDeque<Open> open = new ArrayDeque<>();

  /** {@code count} is told the length of each array, and throws if there are too many elements. */
  DataEncoder(Map<String, Term> definitions, Plain plain, LongConsumer count) {
    this.definitions = definitions;
    this.plain = plain;
    this.count = count;
  }

  /** The object that a script gets for a value of a declared type. */
  static Members object(Guest guest, DataType.Constructor constructor, Object fields) {
    return new Members(guest).with(CONSTRUCTOR, constructor.name()).with(FIELDS, fields);
  }

  /** Whether a value has the two members, or as a dictionary the two keys. */
  static boolean isData(Object value) throws InteropException {
    Object fields = member(value, FIELDS);
    Object name =
        fields == null || !INTEROP.hasArrayElements(fields) ? null : member(value, CONSTRUCTOR);
    return name != null && INTEROP.isString(name);
  }

  private static @Nullable Object member(Object value, String key) throws InteropException {
    if (INTEROP.hasHashEntries(value) && INTEROP.isHashEntryReadable(value, key)) {
      return INTEROP.readHashValue(value, key);
    }
    return INTEROP.isMemberReadable(value, key) ? INTEROP.readMember(value, key) : null;
  }

  Term encode(Object value) throws InteropException {
    openConstructor(value, null, "");
    while (true) {
      Open around = open.element();
      int next = around.parts.size();
      if (next < around.types.size()) {
        begin(INTEROP.readArrayElement(around.array, next), around.types.get(next), around);
        continue;
      }
      Term whole = open.pop().join.apply(around.parts);
      if (open.isEmpty()) {
        return whole;
      }
      open.element().parts.add(whole);
    }
  }

  /** Adds a value to the parts of {@code around}, or opens it if it has parts of its own. */
  private void begin(Object value, FieldType type, Open around) throws InteropException {
    FieldType.Kind kind = type.kind();
    if ((kind == FieldType.Kind.DECLARED || kind == FieldType.Kind.ANY) && isData(value)) {
      openConstructor(value, type.declared(), around.what);
    } else if (kind == FieldType.Kind.LIST
        && INTEROP.hasArrayElements(value)
        && !INTEROP.isString(value)) {
      long length = INTEROP.getArraySize(value);
      count.accept(length);
      open.push(
          new Open(
              value,
              Collections.nCopies((int) length, type.element()),
              around.what,
              Encodings::list,
              new ArrayList<>()));
    } else {
      around.parts.add(
          value instanceof LamValue ? plain.encode(value) : atom(value, type, around.what));
    }
  }

  private Term atom(Object value, FieldType type, String what) throws InteropException {
    int number = INTEROP.fitsInInt(value) ? INTEROP.asInt(value) : -1;
    boolean fits =
        switch (type.kind()) {
          case ANY -> true;
          case BOOL -> INTEROP.isBoolean(value);
          case CHURCH, SCOTT -> number >= 0 && number <= Numerals.MAX;
          case BYTE -> number >= 0 && number <= LARGEST_BYTE;
          case LIST -> INTEROP.isString(value) && type.element().kind() == FieldType.Kind.BYTE;
          case DECLARED -> false;
        };
    if (!fits) {
      throw new Fault(
          Fault.Kind.INVALID,
          Members.display(value) + " is not of the type " + type,
          "it is in a field of " + what);
    }
    return switch (type.kind()) {
      case SCOTT -> {
        count.accept(number);
        yield Encodings.scottNumeral(number);
      }
      case BYTE -> Encodings.octet(number);
      default -> plain.encode(value);
    };
  }

  private void openConstructor(Object value, @Nullable DataType expected, String what)
      throws InteropException {
    String name = INTEROP.asString(Objects.requireNonNull(member(value, CONSTRUCTOR)));
    Object fields = Objects.requireNonNull(member(value, FIELDS));
    DataType.Constructor made = constructor(name, expected, what);
    long length = INTEROP.getArraySize(fields);
    if (length != made.fields().size()) {
      throw new Fault(
          Fault.Kind.INVALID,
          "%s has %s, but this value has %d"
              .formatted(name, Prose.plural(made.fields().size(), "field"), length),
          "it is declared as " + made);
    }
    count.accept(length);
    open.push(new Open(fields, made.fields(), made.toString(), made::value, new ArrayList<>()));
  }

  private DataType.Constructor constructor(String name, @Nullable DataType expected, String what) {
    if (expected != null) {
      return expected.constructors().stream()
          .filter(it -> it.name().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new Fault(
                      Fault.Kind.INVALID,
                      "'" + name + "' is not a constructor of " + expected.name(),
                      "it is in a field of " + what));
    } else if (definitions.get(name) instanceof Term.Declared declared) {
      return declared.constructor();
    }
    throw new Fault(
        Fault.Kind.INVALID,
        "'" + name + "' is not a constructor",
        "evaluate the source that declares it first");
  }
}
