package lam.truffle.values;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.utilities.TriState;

/** The type of every {@link LamException}, for which another language can register a class. */
@ExportLibrary(InteropLibrary.class)
final class ErrorType implements TruffleObject {
  static final ErrorType VALUE = new ErrorType();

  private ErrorType() {}

  @ExportMessage
  boolean isMetaObject() {
    return true;
  }

  @ExportMessage(name = "getMetaQualifiedName")
  @ExportMessage(name = "getMetaSimpleName")
  String name() {
    return "LamError";
  }

  @ExportMessage
  boolean isMetaInstance(Object instance) {
    return instance instanceof LamException;
  }

  @ExportMessage
  TriState isIdenticalOrUndefined(Object other) {
    return other instanceof ErrorType ? TriState.TRUE : TriState.UNDEFINED;
  }

  @ExportMessage
  int identityHashCode() {
    return 0;
  }

  @ExportMessage
  String toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
    return name();
  }
}
