package lam.truffle.values;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** The null of other languages. */
@ExportLibrary(InteropLibrary.class)
public final class Nothing implements TruffleObject {
  public static final Nothing VALUE = new Nothing();

  private Nothing() {}

  @ExportMessage
  boolean isNull() {
    return true;
  }

  @ExportMessage
  String toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
    return "null";
  }
}
