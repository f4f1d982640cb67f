package lam.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** The typing of the latest run. It can still be read after it is closed. */
public interface Recording extends AutoCloseable {
  /** Empty unless a closed term has run to its end within 5,000,000 transitions. */
  Optional<Step> derivation();

  /**
   * The judgments of the innermost subterm around a place that the run visited: one for each visit,
   * in order. Lines and columns count from 1.
   */
  List<Step> judgmentsAt(String sourceName, int line, int column);

  /**
   * The derivation as JSON, for {@code lam check}.
   *
   * @throws IllegalStateException if there is no derivation
   */
  void writeCertificate(OutputStream out) throws IOException;

  /** Takes the instrument off the nodes. */
  @Override
  void close();
}
