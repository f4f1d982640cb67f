package lam.server;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import lam.server.Workspace.Buffer;

/** An open file and all that is found out about it, until it or one of its imports changes. */
final class Revision {
  final Buffer buffer;
  final CompletableFuture<Reading> reading = new CompletableFuture<>();

  /** The results of its tests and its term, as they come. */
  final List<Outcome> outcomes = new CopyOnWriteArrayList<>();

  /** Whether there are outcomes that the editor has not been sent. */
  final AtomicBoolean hasNews = new AtomicBoolean();

  private volatile boolean isStale;

  Revision(Buffer buffer) {
    this.buffer = buffer;
  }

  boolean isStale() {
    return isStale;
  }

  /** Stops all work on this revision at its next poll. */
  void retire() {
    isStale = true;
  }

  /** Whether a change of that file may matter. Until the imports are known, any change may. */
  boolean mayImport(String key) {
    return reading.state() != CompletableFuture.State.SUCCESS
        || reading.join().imported().containsKey(key);
  }
}
