package lam.truffle.values;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import lam.request.Ending;

/** The terms of a reduction, as an array that also tells why it ends. */
@ExportLibrary(InteropLibrary.class)
final class StepsValue extends Members {
  private final Items terms;

  StepsValue(Guest guest, Items terms, Ending ending) {
    super(guest);
    this.terms = terms;
    with("outcome", ending.outcome());
    shownAs(() -> display(terms));
  }

  @ExportMessage
  boolean hasArrayElements() {
    return true;
  }

  @ExportMessage
  long getArraySize() {
    return terms.getArraySize();
  }

  @ExportMessage
  boolean isArrayElementReadable(long index) {
    return terms.isArrayElementReadable(index);
  }

  @ExportMessage
  Object readArrayElement(long index) throws InvalidArrayIndexException {
    return terms.readArrayElement(index);
  }
}
