package lam.truffle.values;

import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/**
 * A number, boolean or string that a term has handed back unchanged. It behaves as the caller's own
 * value, and also has the members of a {@link LamValue}.
 */
@ExportLibrary(value = InteropLibrary.class, delegateTo = "own")
final class Echo implements TruffleObject {
  final Object own;
  final LamValue value;

  Echo(Object own, LamValue value) {
    this.own = own;
    this.value = value;
  }

  static boolean fits(Object own) {
    return own instanceof Integer || own instanceof Boolean || own instanceof String;
  }

  @ExportMessage(name = "hasMembers")
  @ExportMessage(name = "isExecutable")
  boolean always() {
    return true;
  }

  @ExportMessage
  Object getMembers(boolean includeInternal) {
    return value.getMembers(includeInternal);
  }

  @ExportMessage
  boolean isMemberReadable(String name) {
    return value.isMemberReadable(name);
  }

  @ExportMessage
  Object readMember(String name) throws UnknownIdentifierException {
    return value.readMember(name);
  }

  @ExportMessage
  boolean isMemberInvocable(String name) {
    return value.isMemberInvocable(name);
  }

  @ExportMessage
  Object invokeMember(String name, Object[] arguments)
      throws UnknownIdentifierException, ArityException {
    return value.invokeMember(name, arguments);
  }

  @ExportMessage
  Object execute(Object[] arguments) {
    return value.execute(arguments);
  }
}
