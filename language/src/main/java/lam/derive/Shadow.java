package lam.derive;

import java.util.List;
import java.util.Objects;
import lam.machine.nodes.Block;
import lam.term.Size;
import org.jspecify.annotations.Nullable;

/**
 * A closure in a search. One that the judgment assumes is <em>opaque</em>: it has a type, but no
 * code.
 */
final class Shadow {
  private final @Nullable Block code;
  final List<Shadow> entries;
  final Size size;

  Shadow(@Nullable Block code, List<Shadow> entries, Size size) {
    this.code = code;
    this.entries = entries;
    this.size = size;
  }

  boolean isOpaque() {
    return code == null;
  }

  List<Size> sizes() {
    return entries.stream().map(entry -> entry.size).toList();
  }

  Block code() {
    return Objects.requireNonNull(code);
  }
}
