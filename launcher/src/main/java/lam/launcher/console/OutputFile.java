package lam.launcher.console;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import lam.term.Diagnostic;
import lam.term.Fault;

/**
 * Writes a file atomically: the output goes to a draft in the same folder, which is renamed once it
 * is complete. A failure leaves the file as it was.
 */
public final class OutputFile {
  /** The drafts of this process. {@code lam bound} may have two open at once. */
  private static final List<File> DRAFTS = new CopyOnWriteArrayList<>();

  private OutputFile() {}

  /** Deletes the drafts, for a process that is about to halt without its shutdown hooks. */
  static void abandon() {
    for (File draft : DRAFTS) {
      draft.delete();
    }
  }

  /**
   * Runs {@code writer} on the file, and returns its status. If it throws or writes nothing, the
   * file is untouched. Work that Ctrl-C or a full heap has cut short replaces no existing file.
   */
  public static Status write(Console console, String name, Function<Sink, Status> writer) {
    Path path = console.resolve(name);
    console.files().writing(path, name);
    try {
      if (!isStream(path)) {
        return writeDraft(console, Files.exists(path) ? path.toRealPath() : path, name, writer);
      }
      try (OutputStream stream = Files.newOutputStream(path, APPEND)) {
        return flushed(new Sink(stream, name, false, console::noteReaderLeft), writer);
      }
    } catch (IOException e) {
      throw new Fault(Fault.Kind.USAGE, "cannot write " + name + ": " + Fault.reason(e), null);
    }
  }

  /**
   * Whether the path is a device, a pipe or an open descriptor. After {@code >> log}, /dev/stdout
   * leads to a regular file, and replacing that would lose the log.
   */
  private static boolean isStream(Path path) {
    return Files.exists(path)
        && (!Files.isRegularFile(path)
            || path.toString().matches("/dev/std(out|err)|/(dev|proc/self)/fd/\\d+"));
  }

  private static Status writeDraft(
      Console console, Path target, String name, Function<Sink, Status> writer) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(name);
    }
    String number = ProcessHandle.current().pid() + "-" + DRAFTS.size();
    Path draft = target.resolveSibling(".lam-" + number + ".part");
    draft.toFile().deleteOnExit();
    DRAFTS.add(draft.toFile());
    try {
      Sink sink;
      Status status;
      try (OutputStream stream = Files.newOutputStream(draft)) {
        sink = new Sink(stream, name, exists, console::noteReaderLeft);
        status = flushed(sink, writer);
      }
      if (console.discards(sink, status)) {
        console.warn(
            new Diagnostic(name + " is left as it was, since the work was cut short", null, null));
      } else if (Files.size(draft) > 0) {
        replace(target, draft);
      }
      return status;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void replace(Path target, Path draft) throws IOException {
    if (Files.exists(target)) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Status flushed(Sink sink, Function<Sink, Status> writer) {
    Status status = writer.apply(sink);
    sink.flush();
    return status;
  }
}
