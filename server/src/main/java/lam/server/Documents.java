package lam.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import lam.server.Workspace.Buffer;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * The open files. A change retires the revisions that it affects, and starts new ones. Each is read
 * at once on a thread of its own, and its tests run after a pause. The thread that listens to the
 * editor does none of that work, so no text can hold it up.
 */
final class Documents {
  /** Tests start once the user has paused for this long, and not between two keystrokes. */
  private static final long PAUSE_MILLIS = 300;

  /** Verdicts that come within this time of each other are sent together. */
  private static final long BATCH_MILLIS = 100;

  private final Executor threads;
  private final Ranges places;
  private final Publisher publisher;

  /** One thread runs the tests of all files, so the server leaves the other cores alone. */
  private final Executor runs =
      CompletableFuture.delayedExecutor(
          PAUSE_MILLIS,
          MILLISECONDS,
          Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory()));

  private final Map<String, Revision> revisions = new HashMap<>();
  private Workspace workspace = new Workspace(Map.of(), List.of());

  Documents(Executor threads, Ranges places, Publisher publisher) {
    this.threads = threads;
    this.places = places;
    this.publisher = publisher;
  }

  synchronized void searchIn(List<Path> folders) {
    workspace = new Workspace(workspace.buffers(), folders);
  }

  synchronized Workspace workspace() {
    return workspace;
  }

  synchronized @Nullable Revision revision(String uri) {
    return revisions.get(Ranges.key(uri));
  }

  /** Takes the text of a file that was opened or edited. */
  synchronized void put(Buffer buffer) {
    workspace = workspace.with(buffer);
    renew(buffer);
    renewImporters(Ranges.key(buffer.file()));
  }

  synchronized void close(String uri) {
    String key = Ranges.key(uri);
    Revision last = revisions.remove(key);
    if (last != null) {
      last.retire();
      workspace = workspace.without(key);
      publisher.clear(uri);
      renewImporters(key);
    }
  }

  synchronized void closeAll() {
    revisions.values().forEach(Revision::retire);
    revisions.clear();
  }

  synchronized void changedOnDisk(String uri) {
    String key = Ranges.key(uri);
    if (!revisions.containsKey(key)) {
      renewImporters(key);
    }
  }

  private void renewImporters(String key) {
    Map.copyOf(revisions)
        .forEach(
            (other, revision) -> {
              if (!other.equals(key) && revision.mayImport(key)) {
                renew(revision.buffer);
              }
            });
  }

  private void renew(Buffer buffer) {
    var revision = new Revision(buffer);
    Revision before = revisions.put(Ranges.key(buffer.file()), revision);
    if (before != null) {
      before.retire();
    }
    Workspace now = workspace;
    threads.execute(() -> read(revision, now));
  }

  private void read(Revision revision, Workspace now) {
    SourceFile file = revision.buffer.file();
    try {
      Reading reading = Reading.of(file, now, Deadline.ofReading(revision::isStale));
      revision.reading.complete(reading);
      if (!places.isLibrary(file)) {
        publisher.publish(revision, reading);
        runs.execute(
            () -> new Checks(reading, revision::isStale).run(it -> add(it, revision, reading)));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      Fault fault = Failures.asFault(e);
      revision.reading.completeExceptionally(fault);
      Span place = fault.diagnostic().span();
      publisher.refuse(
          revision,
          place != null && place.file() == file ? place : file.span(0, 0),
          EditorWording.text(fault.diagnostic()));
    }
  }

  private void add(Outcome outcome, Revision revision, Reading reading) {
    revision.outcomes.add(outcome);
    if (!revision.hasNews.getAndSet(true)) {
      CompletableFuture.delayedExecutor(BATCH_MILLIS, MILLISECONDS, threads)
          .execute(
              () -> {
                revision.hasNews.set(false);
                publisher.publish(revision, reading);
              });
    }
  }
}
