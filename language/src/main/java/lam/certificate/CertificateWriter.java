package lam.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lam.size.Exact;
import lam.size.Size;
import lam.syntax.Dag;
import lam.syntax.Term;
import lam.syntax.Terms;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Rule;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.TypeSystem;
import lam.types.Weight;

/**
 * Writes a derivation with each term, type and step once, so that its size is linear in the run.
 */
public final class CertificateWriter {
  static final String FORMAT = "lam-certificate";
  static final int VERSION = 1;

  /** The largest integer that JSON's readers all take exactly. */
  private static final long MAX_EXACT = (1L << 53) - 1;

  private final Proof proof;
  private final JsonGenerator json;

  private final Numbering<Term> terms = new Numbering<>(Terms::children);
  private final Numbering<Type> types = new Numbering<>(Type::parts);
  private int stepCount;

  /** Numbers things as they are first asked for, each after its parts. */
  private static final class Numbering<T> {
    final List<T> inOrder = new ArrayList<>();
    private final Map<T, Integer> numbers = new IdentityHashMap<>();
    private final Function<T, List<? extends T>> parts;

    Numbering(Function<T, List<? extends T>> parts) {
      this.parts = parts;
    }

    int of(T thing) {
      Integer known = numbers.get(thing);
      return known != null ? known : Dag.fold(thing, numbers, parts, (it, _) -> add(it));
    }

    private int add(T thing) {
      inOrder.add(thing);
      return inOrder.size() - 1;
    }
  }

  private CertificateWriter(Proof proof, JsonGenerator json) {
    this.proof = proof;
    this.json = json;
  }

  /** Starts a line for each field of the certificate, and for each entry of its tables. */
  private static final class EntryToALine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(json.getOutputContext().getNestingDepth() == 1 ? ",\n" : ",");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      if (json.getOutputContext().getNestingDepth() == 2) {
        json.writeRaw('\n');
      }
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(',');
      beforeArrayValues(json);
    }
  }

  /** Writes ASCII: an entry to a line, or all on one line. */
  public static void write(Proof proof, OutputStream out, boolean oneLine) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();
    JsonGenerator json = factory.createGenerator(out);
    json.setPrettyPrinter(oneLine ? null : new EntryToALine());
    new CertificateWriter(proof, json).certificate();
    json.writeRaw('\n');
    json.close();
  }

  private void certificate() throws IOException {
    json.writeStartObject();
    json.writeStringField("format", FORMAT);
    json.writeNumberField("version", VERSION);
    json.writeStringField("system", proof.system().key());
    fields(proof.figures());
    numberTermsAndTypes();
    table("terms", terms.inOrder, this::term);
    table("types", types.inOrder, this::type);
    json.writeArrayFieldStart("steps");
    int root = steps();
    json.writeEndArray();
    json.writeObjectFieldStart("conclusion");
    json.writeNumberField("step", root);
    judgment(proof.root());
    names(proof.names());
    json.writeEndObject();
    json.writeEndObject();
  }

  /** With those tables first, a reader can check each step as it comes. */
  private void numberTermsAndTypes() {
    var closures = new HashSet<Derivation>();
    var todo = new ArrayDeque<>(List.of(proof.root()));
    while (!todo.isEmpty()) {
      Derivation step = todo.pop();
      if (step.rule() != Rule.CL || closures.add(step)) {
        step.premises().forEach(todo::push);
        for (int i = 0; i < step.context().length(); i++) {
          types.of(step.context().type(i));
        }
        if (step.rule() != Rule.ENV) {
          terms.of(step.term());
          types.of(step.type());
        }
      }
    }
  }

  private interface Entry<T> {
    void write(T thing) throws IOException;
  }

  private <T> void table(String name, List<T> things, Entry<T> entry) throws IOException {
    json.writeArrayFieldStart(name);
    for (T thing : things) {
      json.writeStartObject();
      entry.write(thing);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes premises first, and gives the root's number. Only T-cl is ever a shared premise. */
  private int steps() throws IOException {
    record Visit(Derivation step, List<Integer> premises) {}
    var closures = new IdentityHashMap<Derivation, Integer>();
    var path = new ArrayDeque<>(List.of(new Visit(proof.root(), new ArrayList<>())));
    while (!path.isEmpty()) {
      Visit visit = path.element();
      if (visit.premises.size() < visit.step.premises().size()) {
        Derivation next = visit.step.premises().get(visit.premises.size());
        Integer known = next.rule() == Rule.CL ? closures.get(next) : null;
        if (known != null) {
          visit.premises.add(known);
        } else {
          path.push(new Visit(next, new ArrayList<>(2)));
        }
        continue;
      }
      step(path.pop().step, visit.premises);
      if (visit.step.rule() == Rule.CL) {
        closures.put(visit.step, stepCount);
      }
      if (!path.isEmpty()) {
        path.element().premises.add(stepCount);
      }
      stepCount++;
    }
    return stepCount - 1;
  }

  private void step(Derivation step, List<Integer> premises) throws IOException {
    json.writeStartObject();
    json.writeStringField("rule", step.rule().key());
    judgment(step);
    if (step.rule() == Rule.ENV) {
      names(step.names());
    }
    Weight weight = step.weight();
    if (proof.system() == TypeSystem.MULTI) {
      field("weight", weight.time());
    } else {
      field("space", weight.space().total());
      field("time", weight.time());
    }
    if (proof.system() == TypeSystem.SPLIT) {
      pair("split", weight.space().split());
    }
    json.writeArrayFieldStart("premises");
    for (int premise : premises) {
      json.writeNumber(premise);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void judgment(Derivation step) throws IOException {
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

  private void type(Type type) throws IOException {
    switch (type) {
      case Type.Star _ -> json.writeBooleanField("star", true);
      case Arrow arrow -> references("arrow", arrow.parts(), types);
      case Multi multi -> {
        references("multiset", multi.parts(), types);
        if (proof.system() == TypeSystem.SPLIT) {
          pair("index", multi.index());
        } else if (proof.system() == TypeSystem.CLOSURE) {
          field("index", multi.index().total());
        }
      }
    }
  }

  private void term(Term term) throws IOException {
    switch (term) {
      case Term.Var variable -> json.writeNumberField("var", variable.index());
      case Term.App _ -> references("app", Terms.children(term), terms);
      case Term.Lam lam -> {
        json.writeNumberField("lam", terms.of(lam.body()));
        json.writeStringField("name", lam.name());
      }
      case Term.Free free -> throw new IllegalArgumentException("not bound: " + free.name());
    }
    if (proof.isInput().test(term)) {
      json.writeBooleanField("input", true);
    }
  }

  private <T> void references(String key, List<? extends T> things, Numbering<T> numbering)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (T thing : things) {
      json.writeNumber(numbering.of(thing));
    }
    json.writeEndArray();
  }

  private void names(List<String> names) throws IOException {
    json.writeFieldName("names");
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }

  private void pair(String key, Size size) throws IOException {
    json.writeObjectFieldStart(key);
    field("program", size.program());
    field("input", size.input());
    json.writeEndObject();
  }

  private void fields(Map<?, ?> figures) throws IOException {
    for (Map.Entry<?, ?> figure : figures.entrySet()) {
      if (figure.getValue() instanceof Map<?, ?> inner) {
        json.writeObjectFieldStart(figure.getKey().toString());
        fields(inner);
        json.writeEndObject();
      } else {
        field(figure.getKey().toString(), Exact.of((BigInteger) figure.getValue()));
      }
    }
  }

  private void field(String key, Exact number) throws IOException {
    long small = number.atMost(MAX_EXACT + 1);
    if (small <= MAX_EXACT) {
      json.writeNumberField(key, small);
    } else {
      json.writeStringField(key, number.toString());
    }
  }
}
