package lam.launcher.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import lam.request.Wording;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Remedy;
import lam.view.message.Diagnostics;
import lam.view.style.Format;
import lam.view.style.Marker;
import lam.view.style.Style;
import org.graalvm.shadowed.org.jline.utils.WCWidth;

/** Where a command reads and writes: the process's own streams, or a test's. */
public final class Console {
  private static final int DEFAULT_COLUMNS = 100;

  /** Characters below this are one column wide, so most text never loads the table of widths. */
  private static final int FIRST_COMBINING_MARK = 0x300;

  /** Which of the three streams are terminals, and how wide. */
  public record Terminals(boolean in, boolean out, boolean err, int columns) {
    public static final Terminals NONE = new Terminals(false, false, false, DEFAULT_COLUMNS);
  }

  private InputStream in;
  private final Sink out;
  private final Sink err;
  private final Path folder;
  private final Terminals terminals;
  private final Interrupt interrupt;
  private final FileUses files;
  private final Consumer<String> progress;

  /** The console that has the real streams: this one, unless it is a {@link #standIn}. */
  private final Console real;

  private boolean ascii;
  private Wording wording = Flags.WORDING;
  private volatile OptionalLong readerLeftAt = OptionalLong.empty();

  /** Relative paths start at {@code folder}. */
  public Console(
      InputStream in, OutputStream out, OutputStream err, Path folder, Terminals terminals) {
    this.in = in;
    this.out = new Sink(out, "standard output", false, this::noteReaderLeft);
    this.err = new Sink(err, "standard error", false, this::noteReaderLeft);
    this.folder = folder;
    this.terminals = terminals;
    interrupt = new Interrupt();
    files = new FileUses();
    progress =
        line -> {
          this.err.print(line);
          this.err.flushIfPossible();
        };
    real = this;
  }

  private Console(
      Console real, UnaryOperator<Sink> sinks, Consumer<String> progress, Interrupt interrupt) {
    this.real = real;
    this.progress = progress;
    this.interrupt = interrupt;
    in = InputStream.nullInputStream();
    out = sinks.apply(real.out);
    err = sinks.apply(real.err);
    folder = real.folder;
    terminals = real.terminals;
    files = real.files;
    ascii = real.ascii;
    wording = real.wording;
  }

  /**
   * A console for another thread, with substitutes for this one's sinks and its progress line. Its
   * work is interrupted by Ctrl-C, and also once it is cancelled.
   */
  Console standIn(
      UnaryOperator<Sink> sinks, Consumer<String> progressLine, BooleanSupplier isCancelled) {
    var stop = new Interrupt(() -> interrupt.isRequested() || isCancelled.getAsBoolean());
    return new Console(this, sinks, progressLine, stop);
  }

  /**
   * The process's own console. Java cannot ask whether a given stream is a terminal, so the start
   * script passes that in properties.
   */
  public static Console ofProcess() {
    String ttys = System.getProperty("lam.terminals", "");
    int columns = Integer.getInteger("lam.columns", 0);
    var console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Path.of(""),
            new Terminals(
                ttys.contains("0"),
                ttys.contains("1"),
                ttys.contains("2"),
                columns > 0 ? columns : DEFAULT_COLUMNS));
    // After < FILE, standard input is a file that an output could replace.
    console.files.reading(Path.of("/dev/stdin"), "that standard input comes from");
    return console;
  }

  public InputStream in() {
    return in;
  }

  /**
   * Replaces standard input, for instance by a stream that starts with a binary source's trailer.
   */
  public void readFrom(InputStream other) {
    in = other;
  }

  public Sink out() {
    return out;
  }

  public Sink err() {
    return err;
  }

  public Terminals terminals() {
    return terminals;
  }

  public Interrupt interrupt() {
    return interrupt;
  }

  void noteReaderLeft() {
    readerLeftAt = OptionalLong.of(readerLeftAt.orElse(System.nanoTime()));
  }

  /**
   * Ends work that could write for ever, once the reader of its pipe has been gone for {@code
   * patience}.
   */
  public void requireReader(Duration patience) {
    OptionalLong leftAt = real.readerLeftAt;
    if (leftAt.isPresent() && System.nanoTime() - leftAt.getAsLong() >= patience.toNanos()) {
      throw new Sink.Closed();
    }
  }

  /** Whether the reader of a pipe has left. */
  boolean isUnread() {
    return real.readerLeftAt.isPresent();
  }

  /** Writes or erases the progress line, which is no part of any transcript. */
  void showProgress(String line) {
    progress.accept(line);
  }

  FileUses files() {
    return files;
  }

  /** Notes a file that one of GraalVM's tools will write, so that it cannot also be an input. */
  public void noteToolOutput(String file) {
    files.writing(resolve(file), file);
  }

  /**
   * Whether output that ends with this status is dropped, to keep the file that it would replace.
   */
  public boolean discards(Sink output, Status status) {
    return output.replacesFile() && (status.isCutShort() || interrupt.isRequested());
  }

  public Path resolve(String file) {
    try {
      return folder.resolve(file);
    } catch (InvalidPathException _) {
      throw new Fault(Fault.Kind.USAGE, "'" + file + "' cannot be the name of a file", null);
    }
  }

  public void useAscii(boolean only) {
    ascii = only;
  }

  /** How messages name the user's controls. The REPL sets a wording of its own. */
  public Wording wording() {
    return wording;
  }

  public void useWording(Wording other) {
    wording = other;
  }

  public void error(Diagnostic diagnostic) {
    tell("error", diagnostic);
  }

  public void error(Fault fault) {
    fault.diagnostics().forEach(this::error);
  }

  /** Writes a hint by itself, after an answer that is no error. */
  public void suggest(Remedy remedy) {
    String clause = wording.words(new Remedy.Offer(remedy, ""));
    if (clause != null) {
      tell("hint", new Diagnostic(clause, null, null));
    }
  }

  public void warn(Diagnostic diagnostic) {
    tell("warning", diagnostic);
  }

  public void tell(String label, Diagnostic diagnostic) {
    String text = Diagnostics.render(label, wording.worded(diagnostic), style(Format.TEXT, ascii));
    tell(text.getBytes(UTF_8));
  }

  /** Writes a message to standard error, after flushing standard output to keep them in order. */
  void tell(byte[] message) {
    out.flushIfPossible();
    err.write(message, 0, message.length);
    err.flushIfPossible();
  }

  /** A style whose columns line up in a terminal. */
  public static Style style(Format format, boolean ascii) {
    return new Style(
        format, ascii, c -> c < FIRST_COMBINING_MARK ? 1 : Math.max(0, WCWidth.wcwidth(c)));
  }

  /**
   * How to mark a subterm. Colour is used only on a terminal, and not under NO_COLOR or TERM=dumb.
   */
  public Marker marker(Sink target) {
    boolean plain =
        !System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            || "dumb".equals(System.getenv("TERM"));
    return target == out && terminals.out() && !plain ? Marker.COLOUR : Marker.BRACKETS;
  }
}
