package lam.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Supplier;
import lam.request.Bound;
import lam.types.BoundProof;
import lam.types.Proof;
import lam.write.BoundWriter;
import lam.write.CertificateWriter;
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

  /** The certificate of a bound. If it is null, {@link Bound#whyNoProof} gives the reason. */
  static @Nullable Certificate of(Bound bound) {
    Supplier<BoundProof> proof = bound.proof();
    return proof == null ? null : out -> BoundWriter.write(proof.get(), out);
  }
}
