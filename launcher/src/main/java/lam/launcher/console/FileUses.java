package lam.launcher.console;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import lam.term.Fault;

/** The files that a command reads and writes. None may be both: the input would be lost. */
final class FileUses {
  private final Set<Path> read = new HashSet<>();
  private final Set<Path> written = new HashSet<>();

  /** {@code real} is a real path, and {@code name} what the user calls it. */
  void reading(Path real, String name) {
    read.add(real);
    refuseBoth(real, name);
  }

  void writing(Path real, String name) {
    written.add(real);
    refuseBoth(real, name);
  }

  private void refuseBoth(Path real, String name) {
    if (read.contains(real) && written.contains(real)) {
      throw new Fault(
          Fault.Kind.USAGE, "the output would replace the input " + name, "give -o another name");
    }
  }
}
