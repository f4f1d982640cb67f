package lam.launcher.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The files that a command reads and writes. It aborts the command when an output is also an input
 * or another output, whichever of the two is met first, and under whatever names.
 */
final class FileUses {
  private final Map<Object, String> read = new HashMap<>();
  private final Set<Object> written = new HashSet<>();

  /** Notes an input that the user calls {@code name}. Pipes and devices cannot be overwritten. */
  synchronized void reading(Path file, String name) {
    if (Files.isRegularFile(file)) {
      Object identity = identity(file);
      read.putIfAbsent(identity, name);
      if (written.contains(identity)) {
        throw replaces(name);
      }
    }
  }

  /** Notes an output that the user calls {@code name}. */
  synchronized void writing(Path file, String name) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return;
    }
    Object identity = identity(file);
    String input = read.get(identity);
    if (input != null) {
      throw replaces(input);
    } else if (!written.add(identity)) {
      throw new Abort(
          "two outputs would be written to the same file, " + name, "give each its own name");
    }
  }

  private static Abort replaces(String input) {
    return new Abort("the output would replace the input " + input, "give the output another name");
  }

  /** What all names of a file share: its inode, or its real path if it does not exist yet. */
  private static Object identity(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      if (!Files.exists(file)) {
        Path folder = Objects.requireNonNull(absolute.getParent());
        return folder.toRealPath().resolve(absolute.getFileName());
      }
      Object inode = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      return inode != null ? inode : file.toRealPath();
    } catch (IOException _) {
      // Opening the file fails too, and says why.
      return absolute;
    }
  }
}
