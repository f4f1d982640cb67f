package lam.launcher.console;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * The handler of SIGINT. The JDK's class for it is used by reflection, as javac warns of any other
 * use. JLine does the same, but first starts the JDK's logging, which is a tenth of a short run.
 */
final class InterruptSignal {
  private InterruptSignal() {}

  /** Gives the handler to {@link #restore}, or null where the JVM keeps signals to itself. */
  static @Nullable Object handle(Runnable action) {
    InvocationHandler handler =
        (_, _, _) -> {
          action.run();
          return null;
        };
    try {
      Class<?>[] types = {Class.forName("sun.misc.SignalHandler")};
      return swap(Proxy.newProxyInstance(InterruptSignal.class.getClassLoader(), types, handler));
    } catch (ReflectiveOperationException _) {
      return null;
    }
  }

  static void restore(@Nullable Object handler) {
    try {
      if (handler != null) {
        swap(handler);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("SIGINT was handled, and now cannot be", e);
    }
  }

  private static Object swap(Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    return signal
        .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
        .invoke(null, signal.getConstructor(String.class).newInstance("INT"), handler);
  }
}
