package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A read-only array whose elements are made when they are read. */
@ExportLibrary(InteropLibrary.class)
final class Items implements TruffleObject {
  /** The most elements in the display text. */
  private static final int SHOWN = 20;

  private final int length;
  private final IntFunction<Object> element;

  Items(int length, IntFunction<Object> element) {
    this.length = length;
    this.element = element;
  }

  @TruffleBoundary
  static <T> Items of(List<T> items, Function<T, Object> convert) {
    return new Items(items.size(), i -> convert.apply(items.get(i)));
  }

  @ExportMessage
  boolean hasArrayElements() {
    return true;
  }

  @ExportMessage
  long getArraySize() {
    return length;
  }

  @ExportMessage
  boolean isArrayElementReadable(long index) {
    return index >= 0 && index < length;
  }

  @ExportMessage
  @TruffleBoundary
  Object readArrayElement(long index) throws InvalidArrayIndexException {
    if (!isArrayElementReadable(index)) {
      throw InvalidArrayIndexException.create(index);
    }
    return element.apply((int) index);
  }

  @ExportMessage
  @TruffleBoundary
  String toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
    return IntStream.range(0, Math.min(length, SHOWN))
        .mapToObj(i -> Members.display(element.apply(i)))
        .collect(Collectors.joining(", ", "[", length > SHOWN ? ", …]" : "]"));
  }
}
