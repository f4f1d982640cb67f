package lam.truffle.values;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import java.math.BigInteger;
import java.util.Map;
import lam.cost.MachineKind;
import lam.cost.Share;
import lam.request.Request;
import lam.request.Settings;
import lam.term.Fault;
import lam.term.Keyword;

/** Reads the argument of {@code using}: an object's members, or a dictionary's entries. */
final class ScriptOptions {
  private static final InteropLibrary INTEROP = InteropLibrary.getUncached();
  private static final String KEYS = "the options are maxSteps, maxSpace, split, share and machine";

  private final Request request;

  private ScriptOptions(Settings before) {
    request = new Request(ScriptWording.INSTANCE, before);
  }

  /** An option that is not given stays as it was, and one that is null goes back to its default. */
  static Settings change(Settings before, Object given) {
    var options = new ScriptOptions(before);
    try {
      options.read(given);
    } catch (InteropException _) {
      throw new Fault(Fault.Kind.USAGE, "using takes an object or a dictionary of options", KEYS);
    }
    return options.request.settings();
  }

  private void read(Object given) throws InteropException {
    if (INTEROP.hasHashEntries(given)) {
      Object entries = INTEROP.getHashEntriesIterator(given);
      while (INTEROP.hasIteratorNextElement(entries)) {
        Object entry = INTEROP.getIteratorNextElement(entries);
        set(INTEROP.readArrayElement(entry, 0), INTEROP.readArrayElement(entry, 1));
      }
    } else {
      Object keys = INTEROP.getMembers(given);
      for (long i = 0; i < INTEROP.getArraySize(keys); i++) {
        Object key = INTEROP.readArrayElement(keys, i);
        set(key, INTEROP.readMember(given, INTEROP.asString(key)));
      }
    }
  }

  private void set(Object name, Object value) throws UnsupportedMessageException {
    String key = INTEROP.asString(name);
    boolean unset = INTEROP.isNull(value);
    switch (key) {
      case "maxSteps" -> request.maxSteps = unset ? null : count(key, value);
      case "maxSpace" -> request.maxSpace = unset ? null : count(key, value);
      case "split" -> request.split = !unset && truth(key, value);
      case "share" ->
          request.share =
              unset ? Share.WHERE_IT_PAYS : truth(key, value) ? Share.EVERYWHERE : Share.NOWHERE;
      case "machine" ->
          request.machine = unset ? MachineKind.SPACE_KAM : choice(key, MachineKind.class, value);
      default -> throw new Fault(Fault.Kind.USAGE, "there is no option '" + key + "'", KEYS);
    }
  }

  private static BigInteger count(String key, Object value) throws UnsupportedMessageException {
    if (!INTEROP.fitsInBigInteger(value) || INTEROP.asBigInteger(value).signum() < 0) {
      throw wrong(key, "a natural number", value);
    }
    return INTEROP.asBigInteger(value);
  }

  private static boolean truth(String key, Object value) throws UnsupportedMessageException {
    if (!INTEROP.isBoolean(value)) {
      throw wrong(key, "true or false", value);
    }
    return INTEROP.asBoolean(value);
  }

  /** The one of these that a string names. */
  static <T> T choice(String key, Class<T> type, Object value) {
    Map<String, T> known = Keyword.all(type);
    T choice = INTEROP.isString(value) ? known.get(Members.display(value)) : null;
    if (choice == null) {
      throw wrong(key, "one of " + String.join(", ", known.keySet()), value);
    }
    return choice;
  }

  static String text(String key, Object value) {
    try {
      return INTEROP.asString(value);
    } catch (UnsupportedMessageException _) {
      throw wrong(key, "a string", value);
    }
  }

  private static Fault wrong(String key, String expected, Object value) {
    String message = key + " must be " + expected + ", not " + Members.display(value);
    return new Fault(Fault.Kind.USAGE, message, null);
  }
}
