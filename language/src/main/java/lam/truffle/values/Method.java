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
  private final int fewest;
  private final int most;
  private final Function<Object[], Object> body;

  Method(Guest guest, int arity, Function<Object[], Object> body) {
    this(guest, arity, arity, body);
  }

  Method(Guest guest, int fewest, int most, Function<Object[], Object> body) {
    this.guest = guest;
    this.fewest = fewest;
    this.most = most;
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
    if (arguments.length < fewest || arguments.length > most) {
      throw ArityException.create(fewest, most, arguments.length);
    }
    return LamException.guard(guest, () -> body.apply(arguments));
  }

  @ExportMessage
  String toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
    return "(method)";
  }
}
