package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.function.Function;
import java.util.function.Supplier;

/** A member that is called. */
@ExportLibrary(InteropLibrary.class)
final class Method implements TruffleObject, Supplier<Object> {
  private final Guest guest;
  private final int arity;
  private final Function<Object[], Object> body;

  Method(Guest guest, int arity, Function<Object[], Object> body) {
    this.guest = guest;
    this.arity = arity;
    this.body = body;
  }

  @Override
  public Object get() {
    return this;
  }

  @ExportMessage
  boolean isExecutable() {
    return true;
  }

  @ExportMessage
  @TruffleBoundary
  Object execute(Object[] arguments) throws ArityException {
    if (arguments.length != arity) {
      throw ArityException.create(arity, arity, arguments.length);
    }
    return LamException.guard(guest, () -> body.apply(arguments));
  }

  @ExportMessage
  String toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
    return "(method)";
  }
}
