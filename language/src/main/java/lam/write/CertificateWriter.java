package lam.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import lam.term.Exact;
import lam.term.Size;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Derivation;
import lam.types.Family;
import lam.types.Proof;
import lam.types.Rule;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Call;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.TypeSystem;
import lam.types.Uses;
import lam.types.Weight;

/**
 * Writes a derivation with each term, type and step once, so that its size is linear in the run.
 */
public final class CertificateWriter {
  /** A stack of numbers that does not box them. */
  private static final class Numbers {
    int[] values = new int[64];
    int size;

    void push(int value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      values[size++] = value;
    }
  }

  private final Proof proof;
  private final TypeSystem system;
  private final Numbering<Term> terms = new Numbering<>(Terms::children);
  private final Numbering<Type> types = new Numbering<>(Type::parts);

  /** The steps that have been written. */
  private int count;

  private CertificateWriter(Proof proof) {
    this.proof = proof;
    system = proof.system();
  }

  /** Writes ASCII: an entry to a line, or all on one line. */
  public static void write(Proof proof, OutputStream out, boolean oneLine) {
    var writer = new CertificateWriter(proof);
    Map<String, Object> fields = writer.survey().figures(proof);
    fields.put("terms", terms(writer.terms, proof.isInput()));
    fields.put("types", (Json.Streamed) writer::types);
    fields.put("steps", (Json.Streamed) writer::steps);
    fields.put("conclusion", (Json.Streamed) writer::conclusion);
    Json.certificate(proof.system().key(), fields, oneLine, out);
  }

  /**
   * A first pass, which numbers the terms and types and counts the transitions. Those tables are
   * written before the steps, so that a reader can check each step as it comes. A shared T-cl is
   * visited only once. That is right for the counts, since only unused closures are shared.
   */
  private Uses survey() {
    var uses = new Uses();
    var closures = new HashSet<Derivation>();
    var todo = new ArrayDeque<Derivation>();
    for (Derivation step = proof.root(); step != null; step = todo.poll()) {
      if (step.rule() != Rule.CL || closures.add(step)) {
        List<Derivation> premises = step.premises();
        for (int i = 0; i < premises.size(); i++) {
          todo.push(premises.get(i));
        }
        uses.add(step, Exact.ONE);
        for (Multi type : step.context().types()) {
          types.of(type);
        }
        if (step.rule() != Rule.ENV) {
          terms.of(step.term());
          types.of(step.type());
        }
      }
    }
    return uses;
  }

  /** Writes premises first, and so the root last. Only T-cl is ever a shared premise. */
  private void steps(JsonGenerator json) throws IOException {
    json.writeStartArray();
    var closures = new IdentityHashMap<Derivation, Integer>();
    var path = new ArrayDeque<>(List.of(proof.root()));
    // The numbers of the premises that have been written, and where those of each open step start.
    var written = new Numbers();
    var starts = new Numbers();
    starts.push(0);

    while (!path.isEmpty()) {
      Derivation step = path.element();
      int start = starts.values[starts.size - 1];
      if (written.size - start < step.premises().size()) {
        Derivation next = step.premises().get(written.size - start);
        Integer known = next.rule() == Rule.CL ? closures.get(next) : null;
        if (known != null) {
          written.push(known);
        } else {
          path.push(next);
          starts.push(written.size);
        }
        continue;
      }
      step(path.pop(), written, start, json);
      if (step.rule() == Rule.CL) {
        closures.put(step, count);
      }
      starts.size--;
      written.size = start;
      written.push(count++);
    }
    json.writeEndArray();
  }

  private void step(Derivation step, Numbers premises, int start, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("rule", step.rule().key());
    judgment(step, json);
    if (step.rule() == Rule.ENV) {
      names(step.names(), json);
    }
    if (system.hasBelow()) {
      Json.count("below", step.below(), json);
    }
    Weight weight = step.weight();
    if (system.hasIndices()) {
      Json.count("space", weight.space().total(), json);
    }
    Json.count(system.hasIndices() ? "time" : "weight", weight.time(), json);
    if (system.isSplit()) {
      pair("split", weight.space().split(), json);
    }
    json.writeFieldName("premises");
    json.writeArray(premises.values, start, premises.size - start);
    json.writeEndObject();
  }

  private void conclusion(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("step", count - 1);
    judgment(proof.root(), json);
    names(proof.names(), json);
    json.writeEndObject();
  }

  private void judgment(Derivation step, JsonGenerator json) throws IOException {
    TypeContext gamma = step.context();
    json.writeArrayFieldStart("context");
    for (int i = 0; i < gamma.length(); i++) {
      json.writeArray(new int[] {gamma.variable(i), types.of(gamma.type(i))}, 0, 2);
    }
    json.writeEndArray();
    if (step.rule() != Rule.ENV) {
      json.writeNumberField("term", terms.of(step.term()));
      json.writeNumberField("type", types.of(step.type()));
    }
  }

  private void types(JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (Type type : types.inOrder()) {
      json.writeStartObject();
      switch (type) {
        case Type.Star _ -> json.writeBooleanField("star", true);
        case Arrow arrow -> references("arrow", arrow.parts(), types, json);
        case Call call -> {
          references("arrow", call.parts(), types, json);
          Json.count("below", call.below(), json);
        }
        case Multi multi -> {
          references("multiset", multi.parts(), types, json);
          if (system.isSplit()) {
            pair("index", multi.index(), json);
          } else if (system.hasIndices()) {
            Json.count("index", multi.index().total(), json);
          }
        }
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The table of all terms that have a number by the time that it is written. */
  static Json.Streamed terms(Numbering<Term> terms, Predicate<Term> isInput) {
    return json -> {
      json.writeStartArray();
      for (Term term : terms.inOrder()) {
        json.writeStartObject();
        Family.Hole hole = Family.holeOf(term);
        switch (term) {
          case Term _ when hole != null ->
              json.writeStringField("hole", Objects.requireNonNull(hole).name());
          case Term.Var variable -> json.writeNumberField("var", variable.index());
          case Term.App _ -> references("app", Terms.children(term), terms, json);
          case Term.Lam lam -> {
            json.writeNumberField("lam", terms.of(lam.body()));
            json.writeStringField("name", lam.name());
          }
          case Term.Free free -> throw new IllegalArgumentException("not bound: " + free.name());
        }
        if (isInput.test(term)) {
          json.writeBooleanField("input", true);
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    };
  }

  private static <T> void references(
      String key, List<? extends T> things, Numbering<T> numbering, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (T thing : things) {
      json.writeNumber(numbering.of(thing));
    }
    json.writeEndArray();
  }

  private static void names(List<String> names, JsonGenerator json) throws IOException {
    json.writeFieldName("names");
    Json.write(names, json);
  }

  private static void pair(String key, Size size, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(key);
    Json.count("program", size.program(), json);
    Json.count("input", size.input(), json);
    json.writeEndObject();
  }
}
