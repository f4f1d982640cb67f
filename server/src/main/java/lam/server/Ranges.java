package lam.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * Translates between lam's places and the protocol's. Both count columns in UTF-16 units here, so
 * 𝜆 takes two.
 *
 * @param cache the folder for copies of the prelude and the library
 */
record Ranges(Path cache) {
  static Position position(SourceFile file, int offset) {
    int line = file.lineOf(offset);
    return new Position(line - 1, offset - file.lineStart(line));
  }

  static Range range(Span span) {
    return new Range(position(span.file(), span.start()), position(span.file(), span.end()));
  }

  /** As the protocol asks, a position beyond the end of its line means that end. */
  static int offset(SourceFile file, Position position) {
    if (position.getLine() >= file.lineCount()) {
      return file.text().length();
    }
    Span line = file.line(Math.max(0, position.getLine()) + 1);
    return Math.clamp((long) line.start() + position.getCharacter(), line.start(), line.end());
  }

  static String text(Span span) {
    return span.file().text().substring(span.start(), span.end());
  }

  /** The file that a URI names, with links resolved. A buffer that was never saved has none. */
  static Optional<Path> path(String uri) {
    try {
      var parsed = new URI(uri);
      return "file".equals(parsed.getScheme())
          ? Optional.of(real(Path.of(parsed)))
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  /** Resolves the links in as much of a path as exists, since a buffer may have no file yet. */
  static Path real(Path path) {
    for (Path known = path; known != null; known = known.getParent()) {
      try {
        return known.toRealPath().resolve(known.relativize(path)).normalize();
      } catch (IOException _) {
        // The folder above may exist.
      }
    }
    return path.normalize();
  }

  /** What identifies a file, however its URI is spelled. */
  static String key(String uri) {
    return path(uri).map(Path::toString).orElse(uri);
  }

  static String key(SourceFile file) {
    String path = file.path();
    return path != null ? path : file.name();
  }

  /** Whether a file comes with lam, or is the copy of one that does. */
  boolean isLibrary(SourceFile file) {
    String path = file.path();
    return path == null ? file.isBuiltIn() : Path.of(path).startsWith(library());
  }

  /** Whether two spans start at one place, though they may come from different readings. */
  boolean isSame(Span one, Span other) {
    return one.start() == other.start() && home(one.file()).equals(home(other.file()));
  }

  private String home(SourceFile file) {
    return file.isBuiltIn() ? copyOf(file).toString() : key(file);
  }

  Location location(Span span, Workspace workspace) {
    SourceFile file = span.file();
    return new Location(file.isBuiltIn() ? written(file) : workspace.uri(file), range(span));
  }

  private Path library() {
    return real(cache.toAbsolutePath()).resolve("library");
  }

  /** The folder is named by the text, so that releases which share a cache do not clash. */
  private Path copyOf(SourceFile file) {
    return library().resolve(Integer.toHexString(file.text().hashCode())).resolve(file.name());
  }

  /** Every editor can open a file, so a bundled source is written to one. Returns its URI. */
  private String written(SourceFile file) {
    Path copy = copyOf(file);
    byte[] bytes = file.text().getBytes(UTF_8);
    try {
      if (!Files.exists(copy) || !Arrays.equals(bytes, Files.readAllBytes(copy))) {
        Path folder = Files.createDirectories(copy.resolveSibling(""));
        Path draft = Files.write(Files.createTempFile(folder, "draft", null), bytes);
        draft.toFile().setReadOnly();
        Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new Fault(Fault.Kind.USAGE, "cannot write " + copy + ": " + Fault.reason(e), null);
    }
    return copy.toUri().toString();
  }
}
