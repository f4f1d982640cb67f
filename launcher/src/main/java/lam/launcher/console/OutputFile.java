package lam.launcher.console;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Function;
import lam.term.Diagnostic;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/** Writes a file whole or not at all: a failure leaves what was there before. */
public final class OutputFile {
  private static volatile @Nullable File latestDraft;

  private OutputFile() {}

  /** Removes what was being written, for a process that ends at once. */
  static void abandon() {
    File draft = latestDraft;
    if (draft != null) {
      draft.delete();
    }
  }

  /**
   * Gives what {@code writer} gives. If it throws or writes nothing, the file is untouched. Work
   * that Ctrl-C or a full heap has cut short replaces no file.
   */
  public static Status write(Console console, String name, Function<Sink, Status> writer) {
    Path path = console.resolve(name);
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        return stream(console, path, name, writer);
      }
      Path target = Files.exists(path) ? path.toRealPath() : path;
      console.files().writing(target, name);
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(name);
      }
      Path draft = target.resolveSibling(".lam-" + ProcessHandle.current().pid() + ".part");
      File file = draft.toFile();
      file.deleteOnExit();
      latestDraft = file;
      try {
        Status result = stream(console, draft, name, writer);
        if ((result.isCutShort() || console.interrupt().isRequested()) && Files.exists(target)) {
          console.warn(
              new Diagnostic(
                  name + " is left as it was, since the work was cut short", null, null));
        } else if (Files.size(draft) > 0) {
          replace(target, draft);
        }
        return result;
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new Fault(Fault.Kind.USAGE, "cannot write " + name + ": " + Fault.reason(e), null);
    }
  }

  private static void replace(Path target, Path draft) throws IOException {
    if (Files.exists(target)) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Status stream(
      Console console, Path path, String name, Function<Sink, Status> writer) throws IOException {
    try (OutputStream file = Files.newOutputStream(path)) {
      var sink = new Sink(file, name, console::noteReaderLeft);
      Status result = writer.apply(sink);
      sink.flush();
      return result;
    }
  }
}
