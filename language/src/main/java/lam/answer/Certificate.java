package lam.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Supplier;
import lam.request.BoundReport;
import lam.request.CostGrowth;
import lam.types.BoundProof;
import lam.types.Checked;
import lam.types.GraphProof;
import lam.types.HeapProof;
import lam.types.Proof;
import lam.types.graph.Potentials.AtMost;
import lam.write.BoundWriter;
import lam.write.CertificateWriter;
import lam.write.GraphWriter;
import lam.write.HeapWriter;
import org.jspecify.annotations.Nullable;

/** A proof in the JSON that {@code lam check} verifies. Every front end writes it through this. */
public interface Certificate {

  void write(OutputStream out);

  default String text() {
    var bytes = new ByteArrayOutputStream();
    write(bytes);
    return new String(bytes.toByteArray(), UTF_8);
  }

  /** The certificate of a run or a judgment. With {@code oneLine} it has no line breaks. */
  static Certificate of(Proof proof, boolean oneLine) {
    return out -> CertificateWriter.write(proof, out, oneLine);
  }

  static Certificate of(GraphProof proof) {
    return out -> GraphWriter.write(proof, out);
  }

  /**
   * The certificate of a report's bounds: a derivation in bound types if there is one and {@code
   * asGraph} is false, and else a graph with potentials. If it is null, {@link #whyNone} says why.
   */
  static @Nullable Certificate of(BoundReport report, boolean asGraph) {
    Supplier<Checked> derivation = report.bound().proof();
    if (derivation != null && !asGraph) {
      return out -> {
        Checked proof = derivation.get();
        if (proof instanceof HeapProof heap) {
          HeapWriter.write(heap, out);
        } else {
          BoundWriter.write((BoundProof) proof, out);
        }
      };
    }
    GraphProof graph = report.growth().proof();
    return graph == null ? null : of(graph);
  }

  /** Why a report has no certificate of its growth, as a clause. */
  static String whyNone(BoundReport report) {
    String reason = CostGrowth.whyNoCertificate(report.settings());
    if (report.atMost().equals(AtMost.NOTHING)) {
      return "only a bound has one";
    } else if (reason == null
        && report.bound().space() != null
        && report.bound().proof() == null
        && report.inputs().output() != null) {
      return "the bound holds only because runs stop at malformed output";
    }
    return reason != null ? reason : "no potential was found that proves the bound";
  }
}
