package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An object of this language with read-only members, whose values are made when they are read. */
@ExportLibrary(InteropLibrary.class)
public class Members implements TruffleObject {
  final Guest guest;
  private final Map<String, Supplier<Object>> members = new LinkedHashMap<>();
  private final Map<String, Method> unlisted = new HashMap<>();
  private @Nullable Supplier<String> display;

  Members(Guest guest) {
    this.guest = guest;
  }

  final Members lazy(String name, Supplier<Object> value) {
    members.put(name, value);
    return this;
  }

  final Members with(String name, Object value) {
    return lazy(name, () -> value);
  }

  /**
   * Adds a method that can be called but is not listed, so that listing the object gives only data.
   */
  final Members unlisted(String name, Method method) {
    unlisted.put(name, method);
    return this;
  }

  /** The same members in an object that cannot be called. DevTools shows no text for a function. */
  public final Members forDebugger() {
    var plain = new Members(guest).shownAs(() -> display(this));
    plain.members.putAll(members);
    return plain;
  }

  /** Sets the display text. By default an object is displayed as its members. */
  final Members shownAs(Supplier<String> text) {
    display = text;
    return this;
  }

  /**
   * Converts a figure, or a map of figures, for other languages. Maps nest only two deep, which
   * bounds the recursion.
   */
  static Object figure(Guest guest, @Nullable Object figure) {
    return switch (figure) {
      case null -> Nothing.VALUE;
      case BigInteger count when count.bitLength() < Integer.SIZE -> count.intValueExact();
      case BigInteger count when count.bitLength() < Long.SIZE -> count.longValueExact();
      case BigInteger count -> new BigCount(count);
      case Map<?, ?> map -> {
        var object = new Members(guest);
        map.forEach((key, value) -> object.with(key.toString(), figure(guest, value)));
        yield object;
      }
      default -> figure;
    };
  }

  static String display(Object value) {
    return InteropLibrary.getUncached().toDisplayString(value, false).toString();
  }

  List<String> names() {
    return List.copyOf(members.keySet());
  }

  @Nullable Supplier<Object> member(String name) {
    return members.getOrDefault(name, unlisted.get(name));
  }

  @ExportMessage(name = "hasMembers")
  @ExportMessage(name = "hasLanguage")
  final boolean always() {
    return true;
  }

  @ExportMessage
  @TruffleBoundary
  final Class<? extends TruffleLanguage<?>> getLanguage() {
    return guest.languageClass();
  }

  @ExportMessage
  @TruffleBoundary
  final Object getMembers(@SuppressWarnings("unused") boolean includeInternal) {
    return Items.of(names(), name -> name);
  }

  @ExportMessage
  @TruffleBoundary
  final boolean isMemberReadable(String name) {
    return member(name) != null;
  }

  @ExportMessage
  @TruffleBoundary
  final Object readMember(String name) throws UnknownIdentifierException {
    Supplier<Object> value = member(name);
    if (value == null) {
      throw UnknownIdentifierException.create(name);
    }
    return LamException.guard(guest, value);
  }

  @ExportMessage
  @TruffleBoundary
  final boolean isMemberInvocable(String name) {
    return member(name) instanceof Method;
  }

  @ExportMessage
  @TruffleBoundary
  final Object invokeMember(String name, Object[] arguments)
      throws UnknownIdentifierException, ArityException {
    if (!(member(name) instanceof Method method)) {
      throw UnknownIdentifierException.create(name);
    }
    return method.execute(arguments);
  }

  @ExportMessage
  @TruffleBoundary
  final String toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
    if (display != null) {
      return display.get();
    }
    var text = new StringJoiner(", ", "{", "}");
    members.forEach((name, value) -> text.add(name + ": " + display(value.get())));
    return text.toString();
  }
}
