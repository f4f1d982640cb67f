package lam.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import lam.term.Term;
import lam.term.Terms;
import lam.types.BoundProof;
import lam.types.BoundProof.Step;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/** Writes a derivation in bound types as a certificate. */
public final class BoundWriter {
  private final BoundProof proof;
  private final Numbering<Term> terms =
      new Numbering<>(term -> Family.holeOf(term) == null ? Terms.children(term) : List.of());

  private BoundWriter(BoundProof proof) {
    this.proof = proof;
    proof.steps().forEach(step -> terms.of(step.term()));
  }

  /** Writes ASCII, an entry to a line. */
  public static void write(BoundProof proof, OutputStream out) {
    var writer = new BoundWriter(proof);
    var conclusion = new LinkedHashMap<String, Integer>();
    conclusion.put("step", proof.root());
    conclusion.put("term", writer.terms.of(proof.program()));
    var fields = new LinkedHashMap<String, @Nullable Object>();
    fields.put("inputs", proof.family() == null ? null : proof.family().name());
    fields.put("space", proof.space().toBigInteger());
    fields.put("terms", CertificateWriter.terms(writer.terms, _ -> false));
    fields.put("types", (Json.Streamed) writer::types);
    fields.put("steps", (Json.Streamed) writer::steps);
    fields.put("conclusion", conclusion);
    Json.certificate(BoundProof.SYSTEM, fields, false, out);
  }

  private void types(JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (BoundProof.Entry type : proof.types()) {
      json.writeStartObject();
      switch (type) {
        case BoundProof.Star _ -> json.writeBooleanField("star", true);
        case BoundProof.Arrow arrow -> numbers("arrow", json, arrow.set(), arrow.result());
        case BoundProof.Set set -> {
          numbers("set", json, set.elements());
          json.writeFieldName("index");
          Json.count(set.size(), json);
        }
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void steps(JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (Step step : proof.steps()) {
      json.writeStartObject();
      json.writeStringField("rule", step.rule().key());
      json.writeArrayFieldStart("context");
      for (int i = 0; i < step.variables().length; i++) {
        json.writeArray(new int[] {step.variables()[i], step.sets()[i]}, 0, 2);
      }
      json.writeEndArray();
      json.writeNumberField("term", terms.of(step.term()));
      json.writeNumberField("type", step.type());
      numbers("premises", json, step.premises());
      if (step.rule() == BoundProof.Inference.CASE) {
        numbers("path", json, step.path());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void numbers(String key, JsonGenerator json, int... numbers) throws IOException {
    json.writeFieldName(key);
    json.writeArray(numbers, 0, numbers.length);
  }
}
