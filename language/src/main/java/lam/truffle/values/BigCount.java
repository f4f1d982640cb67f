package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.math.BigInteger;

/**
 * A count beyond 64 bits. It converts only to {@link BigInteger}, so that no language rounds it.
 */
@ExportLibrary(InteropLibrary.class)
final class BigCount implements TruffleObject {
  private final BigInteger value;

  BigCount(BigInteger value) {
    this.value = value;
  }

  @ExportMessage(name = "isNumber")
  @ExportMessage(name = "fitsInBigInteger")
  boolean always() {
    return true;
  }

  @ExportMessage(name = "fitsInByte")
  @ExportMessage(name = "fitsInShort")
  @ExportMessage(name = "fitsInInt")
  @ExportMessage(name = "fitsInLong")
  @ExportMessage(name = "fitsInFloat")
  @ExportMessage(name = "fitsInDouble")
  boolean never() {
    return false;
  }

  @ExportMessage
  BigInteger asBigInteger() {
    return value;
  }

  @ExportMessage
  byte asByte() throws UnsupportedMessageException {
    throw UnsupportedMessageException.create();
  }

  @ExportMessage
  short asShort() throws UnsupportedMessageException {
    throw UnsupportedMessageException.create();
  }

  @ExportMessage
  int asInt() throws UnsupportedMessageException {
    throw UnsupportedMessageException.create();
  }

  @ExportMessage
  long asLong() throws UnsupportedMessageException {
    throw UnsupportedMessageException.create();
  }

  @ExportMessage
  float asFloat() throws UnsupportedMessageException {
    throw UnsupportedMessageException.create();
  }

  @ExportMessage
  double asDouble() throws UnsupportedMessageException {
    throw UnsupportedMessageException.create();
  }

  @ExportMessage
  @TruffleBoundary
  String toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
    return value.toString();
  }
}
