package lam.derive;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lam.api.Recording;
import lam.api.Step;
import lam.term.Span;
import lam.write.CertificateWriter;
import org.jspecify.annotations.Nullable;

/** A {@link NodeWatch} behind the public interface for embedders. */
final class PublicRecording implements Recording {
  private final NodeWatch watch;
  private @Nullable Recorder finished;
  private @Nullable Typing typing;

  PublicRecording(NodeWatch watch) {
    this.watch = watch;
  }

  private Optional<Typing> typing() {
    Recorder latest = watch.latest();
    if (latest == null || !latest.isComplete()) {
      return Optional.empty();
    } else if (latest != finished) {
      typing = latest.finish(() -> {});
      finished = latest;
    }
    return Optional.ofNullable(typing);
  }

  @Override
  public Optional<Step> derivation() {
    return typing().map(it -> new PublicStep(it.proof().system(), it.judgment(0)));
  }

  @Override
  public List<Step> judgmentsAt(String sourceName, int line, int column) {
    Typing run = typing().orElse(null);
    var visits = new ArrayList<Step>();
    int shortest = Integer.MAX_VALUE;
    for (int i = 0; run != null && i <= run.transitions(); i++) {
      Span span = run.place(i);
      if (span != null && span.file().name().equals(sourceName) && span.contains(line, column)) {
        int length = span.end() - span.start();
        if (length < shortest) {
          visits.clear();
          shortest = length;
        }
        if (length == shortest) {
          visits.add(new PublicStep(run.proof().system(), run.judgment(i)));
        }
      }
    }
    return List.copyOf(visits);
  }

  @Override
  public void writeCertificate(OutputStream out) throws IOException {
    Typing run = typing().orElseThrow(() -> new IllegalStateException("no run has been typed"));
    CertificateWriter.write(run.proof(), out, false);
  }

  @Override
  public void close() {
    watch.close();
  }
}
