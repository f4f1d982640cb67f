package lam.launcher.console;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Installs a handler for SIGINT. It uses sun.misc.Signal by reflection, because javac warns about
 * any direct use. JLine could do this too, but it starts the JDK's logging, which costs a tenth of
 * a short run.
 */
final class InterruptSignal {
  private InterruptSignal() {}

  /**
   * Installs the action. Returns the previous handler, or null if the JVM does not allow handlers.
   */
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
