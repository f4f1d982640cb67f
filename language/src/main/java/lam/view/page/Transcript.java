package lam.view.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import lam.request.Host;

/**
 * A host that keeps the start of a program's output for a page, and passes everything on to another
 * host.
 */
public final class Transcript extends Host.Polling {
  /** The most bytes that are kept. */
  public static final int MAX = 100_000;

  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private boolean isCut;

  public Transcript(Host host) {
    super(host);
  }

  public String text() {
    return new String(kept.toByteArray(), UTF_8) + (isCut ? " …" : "");
  }

  @Override
  public void write(int value) {
    isCut = kept.size() == MAX;
    if (!isCut) {
      kept.write(value);
    }
    host.write(value);
  }

  @Override
  public int read() {
    return host.read();
  }
}
