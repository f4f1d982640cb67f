package lam.web;

import java.math.BigInteger;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.request.Host;
import lam.term.Diagnostic;
import lam.term.Remedy;
import lam.view.document.Fields;
import lam.view.page.Transcript;
import org.jspecify.annotations.Nullable;

/**
 * The host of the page's runs: it supplies their input, keeps their output and reports their
 * progress. A browser closes a tab that fills its heap without any warning, so this also stops a
 * run that is likely to do so.
 */
final class PageHost implements Host {
  private static final long MILLISECOND = 1_000_000;
  private static final long PROGRESS_EVERY = 100 * MILLISECOND;

  /**
   * A run is not stopped before this time. Closures are shared, so a state that is large so soon
   * takes little memory.
   */
  private static final long GRACE = 2000 * MILLISECOND;

  private static final BigInteger MAX_SPACE = BigInteger.valueOf(10_000_000);

  /** The time limit for a normal form, whose memory no figure of the run shows. */
  private static final long NORMALIZING = 10_000 * MILLISECOND;

  private final Playground.Listener listener;
  private final Transcript output = new Transcript(Host.NONE);
  private final long started = System.nanoTime();
  private long reported = started;
  private byte[] input = {};
  private int read;
  private int written;
  private boolean normalizes;
  private boolean showsProgress = true;
  private @Nullable String stopped;

  PageHost(Playground.Listener listener) {
    this.listener = listener;
  }

  PageHost reading(byte[] bytes) {
    input = bytes;
    return this;
  }

  void expectNormalForm() {
    normalizes = true;
  }

  /** A proof makes many runs and searches, whose figures so far would mean nothing to a reader. */
  void hideProgress() {
    showsProgress = false;
  }

  String output() {
    return output.text();
  }

  /** Why this host has stopped the run, or null if it has not. */
  @Nullable Diagnostic stopped() {
    return stopped == null ? null : new Diagnostic(stopped, null, null).offering(Remedy.MORE_SPACE);
  }

  @Override
  public boolean proceed(Supplier<Costs> soFar) {
    long now = System.nanoTime();
    if (now - reported >= PROGRESS_EVERY) {
      reported = now;
      Costs costs = soFar.get();
      BigInteger space = costs.space();
      if (showsProgress) {
        listener.progress(
            new Fields()
                .put("transitions", costs.transitions().toString())
                .put("space", space == null ? null : space.toString())
                .put("output", output())
                .json(Playground.STYLE));
      }
      if (now - started > GRACE
          && space != null
          && space.min(costs.transitions()).compareTo(MAX_SPACE) > 0) {
        stopped = "the run has outgrown what a page can hold, 10,000,000 pointers";
      } else if (normalizes && now - started > NORMALIZING) {
        stopped = "the page builds a normal form for at most 10 seconds";
      }
    }
    return stopped == null;
  }

  @Override
  public int read() {
    return read < input.length ? input[read++] & 0xFF : -1;
  }

  @Override
  public void write(int value) {
    output.write(value);
    if (stopped == null && ++written > Transcript.MAX) {
      stopped = "the page shows at most 100,000 bytes of output";
    }
  }
}
