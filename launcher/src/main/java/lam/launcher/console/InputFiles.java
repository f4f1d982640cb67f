package lam.launcher.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import lam.answer.ProgramReader;
import lam.charset.TextDecoder;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.SourceFile;
import lam.term.Text;
import org.jspecify.annotations.Nullable;

/** Opens the files that a command line names, and the ones that they import. */
public record InputFiles(Console console) implements ProgramReader.Outside {
  public static final String STANDARD_INPUT = "-";

  /** What messages call the file. */
  public static String title(String name) {
    return name.equals(STANDARD_INPUT) ? "<stdin>" : name;
  }

  /** Opens a file or standard input, and returns what {@code reader} reads from it. */
  public <T> T read(String name, StreamReader<T> reader) {
    try {
      if (name.equals(STANDARD_INPUT)) {
        return reader.read(console.in());
      }
      try (InputStream in = open(console.resolve(name), name)) {
        return reader.read(in);
      }
    } catch (IOException e) {
      throw unreadable(title(name), e);
    }
  }

  static Fault unreadable(String title, IOException cause) {
    boolean looksLikeTerm = title.contains("\\") || title.contains("λ") || title.startsWith("(");
    return new Fault(
        Fault.Kind.USAGE,
        "cannot read " + title + ": " + Fault.reason(cause),
        looksLikeTerm ? "to run a term, put -e before it" : null);
  }

  /** Protects a file that will be read later, so that a clash with an output is refused at once. */
  public void announce(String name) {
    if (!name.equals(STANDARD_INPUT)) {
      console.files().reading(console.resolve(name), name);
    }
  }

  /** Whether reading the file uses it up, as it does a pipe. */
  public boolean isStream(String name) {
    return name.equals(STANDARD_INPUT)
        || (Files.exists(console.resolve(name)) && !Files.isRegularFile(console.resolve(name)));
  }

  private InputStream open(Path file, String name) throws IOException {
    console.files().reading(file, name);
    return Files.newInputStream(file);
  }

  /** Reads a stream that is open. */
  public interface StreamReader<T> {
    T read(InputStream in) throws IOException;
  }

  public byte[] bytes(String name) {
    return read(name, in -> Text.readAll(in, title(name)));
  }

  public SourceFile text(String name) {
    return source(name, TextDecoder.decode(bytes(name)));
  }

  /** Opens a file or standard input, and returns what {@code reader} makes of its lines. */
  public <T> T lines(String name, Function<InputLines, T> reader) {
    return read(name, in -> reader.apply(new InputLines(source(name, ""), in, console)));
  }

  private SourceFile source(String name, String text) {
    String path = name.equals(STANDARD_INPUT) ? null : realPath(console.resolve(name));
    return new SourceFile(title(name), path, text);
  }

  /**
   * The real path of a regular file. A named pipe gets null, so its imports start at the working
   * folder.
   */
  private static @Nullable String realPath(Path path) {
    try {
      return Files.isRegularFile(path) ? path.toRealPath().toString() : null;
    } catch (IOException _) {
      return null;
    }
  }

  @Override
  public void tell(Diagnostic.Remark remark) {
    console.tell(Keyword.of(remark.kind()), remark.diagnostic());
  }

  @Override
  public void poll() {
    HeapWatch.check();
  }

  @Override
  public SourceFile open(SourceFile from, String path) throws IOException {
    try {
      String origin = from.path();
      Path file = origin == null ? console.resolve(path) : Path.of(origin).resolveSibling(path);
      String name =
          origin == null ? path : Path.of(from.name()).resolveSibling(path).normalize().toString();
      try (InputStream in = open(file, name)) {
        return new SourceFile(name, realPath(file), TextDecoder.decode(Text.readAll(in, name)));
      }
    } catch (InvalidPathException _) {
      throw new NoSuchFileException(path);
    }
  }
}
