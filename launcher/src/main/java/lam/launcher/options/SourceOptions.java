package lam.launcher.options;

import java.util.Objects;
import java.util.function.Function;
import lam.answer.ProgramReader;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.launcher.console.InputLines;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.term.Dialect;
import lam.term.SourceFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where a program's text comes from, and how to read it. */
public final class SourceOptions {
  static final String FILE = "A .lam, .blc, .blc8 or .Blc file, or - for standard input.";
  static final String FROM =
      "Read the source as lam, letters, debruijn, blc or blc8, whatever its name and its text.";

  @Parameters(arity = "0..1", paramLabel = "SOURCE", description = FILE)
  private @Nullable String file;

  @Option(names = "-e", paramLabel = "TERM", description = "The source, given here.")
  private @Nullable String text;

  @Option(names = "--from", paramLabel = "KIND", description = FROM)
  private @Nullable Dialect from;

  @Mixin private PreludeOption prelude = new PreludeOption();

  private @Nullable ProgramReader reader;

  public SourceOptions() {}

  SourceOptions(
      @Nullable String file, @Nullable String text, @Nullable Dialect from, PreludeOption prelude) {
    this.file = file;
    this.text = text;
    this.from = from;
    this.prelude = prelude;
  }

  /** The label of the source in a table: its file, or the term itself. */
  public String title() {
    return text != null ? text : Objects.requireNonNullElse(file, InputFiles.STANDARD_INPUT);
  }

  public boolean isGiven() {
    return file != null || text != null;
  }

  /** The reader of this source. Once the source is loaded, it has the source's definitions. */
  public ProgramReader reader(Session session) {
    if (reader == null) {
      reader = prelude.reader(session, dialect());
    }
    return reader;
  }

  @Nullable Dialect dialect() {
    return from != null || file == null ? from : Dialect.ofFile(file);
  }

  private boolean isBinary() {
    Dialect dialect = dialect();
    return dialect != null && dialect.isBinary();
  }

  private String fileName(Console console) {
    if (file == null && console.terminals().in()) {
      throw Usage.fault("no source is given", "name a file, - for standard input, or -e TERM");
    }
    return Objects.requireNonNullElse(file, InputFiles.STANDARD_INPUT);
  }

  public SourceFile text(Console console) {
    Usage.exclude(
        file != null && text != null,
        "-e",
        "the file '" + file + "'",
        "give one source, and quote a term that has spaces");
    return text != null
        ? new SourceFile("-e", null, text)
        : new InputFiles(console).text(fileName(console));
  }

  /** Gives the source's lines to a reader. Tools show the whole text, so for them it is kept. */
  Status lines(Session session, Function<InputLines, Status> work) {
    Console console = session.console();
    return text != null || session.hasContext()
        ? work.apply(new InputLines(text(console), console))
        : new InputFiles(console).lines(fileName(console), work);
  }

  public ProgramReader.Source load(ProgramReader.Needs needs, Session session) {
    Console console = session.console();
    boolean packed = dialect() == Dialect.BLC8;
    Usage.exclude(packed && text != null, "-e", "--from blc8", "packed bits come from a file");
    if (text == null && isBinary()) {
      var files = new InputFiles(console);
      String name = fileName(console);
      if (name.equals(InputFiles.STANDARD_INPUT)) {
        return files.read(name, in -> reader(session).stream(InputFiles.title(name), in));
      } else if (packed) {
        return reader(session).packed(name, files.bytes(name));
      }
    }
    return reader(session).source(text(console).whole(), needs);
  }
}
