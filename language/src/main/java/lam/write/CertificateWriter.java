package lam.write;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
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

  /** The keys that a long run repeats millions of times, and that are quoted only once. */
  private enum Key {
    RULE,
    CONTEXT,
    TERM,
    TYPE,
    BELOW,
    SPACE,
    TIME,
    WEIGHT,
    PREMISES,
    MULTISET,
    ARROW,
    INDEX,
    PROGRAM,
    INPUT;

    @SuppressWarnings("ImmutableEnumChecker") // It only caches its own bytes, and does so safely.
    private final SerializedString quoted = new SerializedString(name().toLowerCase(Locale.ROOT));

    JsonGenerator in(JsonGenerator json) throws IOException {
      json.writeFieldName(quoted);
      return json;
    }
  }

  private final Proof proof;
  private final TypeSystem system;
  private final Numbering<Term> terms = new Numbering<>(Terms::children);
  private final Numbering<Type> types = new Numbering<>(Type::parts);

  /**
   * The numbers of the steps' types, as the survey met them. The steps are written in the opposite
   * order unless they share premises, so this saves a look-up in a table that no cache holds.
   */
  private final Numbers surveyed = new Numbers();

  /** The numbers of the parts of all types, in the order of the table, for the same reason. */
  private final Numbers parts = new Numbers();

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
          survey(type);
        }
        if (step.rule() != Rule.ENV) {
          terms.of(step.term());
          survey(step.type());
        }
      }
    }
    return uses;
  }

  private void survey(Type type) {
    List<Type> known = types.inOrder();
    int first = known.size();
    surveyed.push(types.of(type));
    for (int i = first; i < known.size(); i++) {
      List<? extends Type> below = known.get(i).parts();
      for (int k = 0; k < below.size(); k++) {
        parts.push(types.of(below.get(k)));
      }
    }
  }

  /** The number of a type, which the survey has probably left at this place. */
  private int number(Type type, int place) {
    int guess = place < 0 ? 0 : surveyed.values[place];
    return types.inOrder().get(guess) == type ? guess : types.of(type);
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
    PrettyPrinter lines = Json.startEntry(json);
    Key.RULE.in(json).writeString(step.rule().key());
    judgment(step, json);
    if (step.rule() == Rule.ENV) {
      names(step.names(), json);
    }
    if (system.hasBelow()) {
      Json.count(step.below(), Key.BELOW.in(json));
    }
    Weight weight = step.weight();
    if (system.hasIndices()) {
      Json.count(weight.space().total(), Key.SPACE.in(json));
    }
    Json.count(weight.time(), (system.hasIndices() ? Key.TIME : Key.WEIGHT).in(json));
    if (system.isSplit()) {
      pair("split", weight.space().split(), json);
    }
    Key.PREMISES.in(json).writeArray(premises.values, start, premises.size - start);
    Json.endEntry(lines, json);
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
    surveyed.size -= gamma.length() + (step.rule() == Rule.ENV ? 0 : 1);
    int place = surveyed.size;
    Key.CONTEXT.in(json).writeStartArray();
    for (int i = 0; i < gamma.length(); i++) {
      json.writeStartArray();
      json.writeNumber(gamma.variable(i));
      json.writeNumber(number(gamma.type(i), place++));
      json.writeEndArray();
    }
    json.writeEndArray();
    if (step.rule() != Rule.ENV) {
      Key.TERM.in(json).writeNumber(terms.of(step.term()));
      Key.TYPE.in(json).writeNumber(number(step.type(), place));
    }
  }

  private void types(JsonGenerator json) throws IOException {
    json.writeStartArray();
    int written = 0;
    for (Type type : types.inOrder()) {
      type(type, written, json);
      written += type.parts().size();
    }
    json.writeEndArray();
  }

  private void type(Type type, int firstPart, JsonGenerator json) throws IOException {
    PrettyPrinter lines = Json.startEntry(json);
    if (type instanceof Type.Star) {
      json.writeBooleanField("star", true);
    } else {
      Key key = type instanceof Multi ? Key.MULTISET : Key.ARROW;
      key.in(json).writeArray(parts.values, firstPart, type.parts().size());
    }
    if (type instanceof Call call) {
      Json.count(call.below(), Key.BELOW.in(json));
    } else if (type instanceof Multi multi && system.isSplit()) {
      pair("index", multi.index(), json);
    } else if (type instanceof Multi multi && system.hasIndices()) {
      Json.count(multi.index().total(), Key.INDEX.in(json));
    }
    Json.endEntry(lines, json);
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
          case Term.App app -> {
            json.writeFieldName("app");
            json.writeArray(new int[] {terms.of(app.function()), terms.of(app.argument())}, 0, 2);
          }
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

  private static void names(List<String> names, JsonGenerator json) throws IOException {
    json.writeFieldName("names");
    Json.write(names, json);
  }

  private static void pair(String key, Size size, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(key);
    Json.count(size.program(), Key.PROGRAM.in(json));
    Json.count(size.input(), Key.INPUT.in(json));
    json.writeEndObject();
  }
}
