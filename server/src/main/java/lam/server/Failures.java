package lam.server;

import java.util.concurrent.CompletionException;
import java.util.logging.Level;
import java.util.logging.Logger;
import lam.term.Fault;
import lam.term.Remedy;

/** Turns whatever ends a piece of work into a message, so that the server can go on. */
final class Failures {
  private Failures() {}

  static Fault asFault(Throwable failure) {
    return switch (failure) {
      case Fault fault -> fault;
      case CompletionException it when it.getCause() instanceof Fault fault -> fault;
      case OutOfMemoryError _ ->
          new Fault(Fault.Kind.LIMIT, "memory ran out", null).offering(Remedy.MORE_MEMORY);
      default -> {
        Logger.getGlobal().log(Level.SEVERE, "a bug in lam", failure);
        yield new Fault(
            Fault.Kind.INVALID, "a bug in lam: " + failure, "the server's log has more");
      }
    };
  }
}
