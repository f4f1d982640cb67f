package lam.launcher.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.request.Glimpse;
import lam.request.Host;
import lam.request.Watch;
import lam.term.Fault;
import lam.term.Printer;
import lam.view.names.GlimpseView;
import lam.view.names.Vocabulary;
import lam.view.style.Style;

/** Connects a run to the console: its input and output, its progress line, and Ctrl-C. */
public final class ConsoleHost implements Host {
  /** Output is flushed often enough to look immediate, without a system call for each byte. */
  private static final long FLUSH_EVERY = Duration.ofMillis(20).toNanos();

  /**
   * The progress line appears only once a user starts to wait, and then changes at a readable pace.
   */
  private static final long PROGRESS_AFTER = Duration.ofSeconds(1).toNanos();

  private static final long PROGRESS_EVERY = Duration.ofMillis(200).toNanos();

  /**
   * After their pipe's reader has left, steps and traces get this long to finish and set their exit
   * status.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  /** Larger numbers have more than 15 digits, and are shortened to fit on the progress line. */
  private static final int EXACT_BITS = 50;

  private static final String ERASE_LINE = "\r\u001b[K";

  private final Console console;

  private final long started = System.nanoTime();
  private long lastFlush = started;
  private long nextProgress = started + PROGRESS_AFTER;
  private boolean mayShowProgress;
  private boolean showing;
  private boolean writes;
  private byte[] input = {};
  private int position;
  private boolean inputEnded;
  private GlimpseView glimpses = new GlimpseView(Vocabulary.NONE, Printer.BACKSLASH);
  private List<Watch> watches = List.of();

  private ConsoleHost(Console console) {
    this.console = console;
    mayShowProgress = console.terminals().err();
  }

  static <T> T serve(Console console, Function<ConsoleHost, T> job) {
    var host = new ConsoleHost(console);
    try {
      return console.interrupt().during(() -> job.apply(host));
    } finally {
      host.erase();
    }
  }

  /** Sets the user's names for messages and the calls to print. Returns this host. */
  public Host showing(Vocabulary vocabulary, Style style, List<Watch> watched) {
    glimpses = new GlimpseView(vocabulary, style.ascii() ? Printer.ASCII : Printer.UNICODE);
    watches = watched;
    mayShowProgress &= watched.isEmpty();
    return this;
  }

  @Override
  public List<Watch> watches() {
    return watches;
  }

  @Override
  public void called(String name, List<Glimpse> arguments) {
    console.out().flush();
    console.err().println(glimpses.call(name, arguments));
    console.err().flush();
  }

  @Override
  public String show(Glimpse part) {
    return glimpses.show(part);
  }

  @Override
  public boolean proceed(Supplier<Costs> soFar) {
    HeapWatch.check();
    long now = System.nanoTime();
    if (now - lastFlush > FLUSH_EVERY) {
      console.out().flush();
      lastFlush = now;
    }
    if (writes) {
      console.requireReader(PATIENCE);
    }
    if (mayShowProgress && now - nextProgress > 0) {
      show(soFar.get(), now - started);
      nextProgress = now + PROGRESS_EVERY;
    }
    return !console.interrupt().isRequested();
  }

  @Override
  public void check() {
    console.interrupt().check();
  }

  private void show(Costs costs, long elapsed) {
    String line =
        Duration.ofNanos(elapsed).toSeconds()
            + " s: "
            + brief(costs.transitions())
            + " transitions";
    line += costs.space() == null ? "" : ", space " + brief(costs.space());
    line += "; Ctrl-C stops";
    int room = Math.max(1, console.terminals().columns() - 1);
    console.showProgress(ERASE_LINE + line.substring(0, Math.min(line.length(), room)));
    showing = true;
  }

  private static String brief(BigInteger number) {
    return number.bitLength() < EXACT_BITS
        ? String.format(Locale.ROOT, "%,d", number)
        : String.format(Locale.ROOT, "%.2e", new BigDecimal(number));
  }

  private void erase() {
    if (showing) {
      console.showProgress(ERASE_LINE);
      showing = false;
    }
  }

  /**
   * Notes that the work writes output. On a terminal this turns off the progress line, which would
   * garble it.
   */
  public void noteOutput() {
    writes = true;
    if (console.terminals().out()) {
      erase();
      mayShowProgress = false;
    }
  }

  @Override
  public void write(int value) {
    noteOutput();
    console.requireReader(Duration.ZERO);
    console.out().write(value);
  }

  @Override
  public int read() {
    if (position == input.length && !inputEnded) {
      console.out().flush();
      console.requireReader(Duration.ZERO);
      erase();
      // A blocked read cannot be interrupted, so another thread waits for it.
      var chunk =
          CompletableFuture.supplyAsync(this::readSome, Thread.ofPlatform().daemon()::start);
      if (!console.interrupt().await(chunk)) {
        return STOP;
      } else if (chunk.isCompletedExceptionally()) {
        throw new Fault(
            Fault.Kind.USAGE,
            "cannot read standard input: " + chunk.exceptionNow().getMessage(),
            null);
      }
      input = chunk.join();
      position = 0;
      inputEnded = input.length == 0;
    }
    return inputEnded ? -1 : input[position++] & 0xFF;
  }

  private byte[] readSome() {
    try {
      byte[] bytes = new byte[1 << 16];
      return Arrays.copyOf(bytes, Math.max(0, console.in().read(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(Fault.reason(e), e);
    }
  }
}
