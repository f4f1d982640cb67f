package lam.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Family;
import lam.types.HeapProof;
import org.jspecify.annotations.Nullable;

/** Writes a proof of constant space by need as a certificate. */
public final class HeapWriter {
  private HeapWriter() {}

  /** Writes ASCII, an entry to a line. */
  public static void write(HeapProof proof, OutputStream out) {
    var terms = new Numbering<Term>(Terms::children);
    Family output = proof.inputs().output();
    var fields = new LinkedHashMap<String, @Nullable Object>();
    fields.put("inputs", proof.inputs().families().stream().map(GraphWriter::family).toList());
    fields.put("io", output == null ? null : output.name());
    if (proof.wholeBytes()) {
      fields.put("whole_bytes", true);
    }
    fields.put("space", BigInteger.valueOf(proof.space()));
    fields.put("term", terms.of(proof.program()));
    fields.put("terms", CertificateWriter.terms(terms, _ -> false));
    fields.put("states", (Json.Streamed) json -> states(proof, json));
    Json.certificate(HeapProof.SYSTEM, fields, false, out);
  }

  private static void states(HeapProof proof, JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (HeapProof.State state : proof.states()) {
      json.writeStartObject();
      json.writeNumberField("size", state.size());
      json.writeArrayFieldStart("next");
      for (HeapProof.Edge edge : state.edges()) {
        json.writeStartObject();
        json.writeNumberField("steps", edge.steps());
        if (edge.state() < 0) {
          json.writeNullField("state");
        } else {
          json.writeNumberField("state", edge.state());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
