package lam.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lam.term.Exact;
import lam.term.Size;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Certificates;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Rule;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Call;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.Uses;
import lam.types.Weight;

/**
 * Writes a derivation with each term, type and step once, so that its size is linear in the run.
 * Nearly all of the text is fixed keys and numbers, and is written directly.
 */
public final class CertificateWriter {
  /** The largest integer that JSON's readers all take exactly. */
  private static final long MAX_EXACT = (1L << 53) - 1;

  /** The text goes out in pieces of about so many characters. */
  private static final int PIECE = 1 << 15;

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
  private final OutputStream out;
  private final String lineBreak;
  private final StringBuilder json = new StringBuilder();
  private final Numbering<Term> terms = new Numbering<>(Terms::children);
  private final Numbering<Type> types = new Numbering<>(Type::parts);

  private CertificateWriter(Proof proof, OutputStream out, boolean oneLine) {
    this.proof = proof;
    this.out = out;
    lineBreak = oneLine ? "" : "\n";
  }

  /** Writes ASCII: an entry to a line, or all on one line. */
  public static void write(Proof proof, OutputStream out, boolean oneLine) throws IOException {
    new CertificateWriter(proof, out, oneLine).certificate();
  }

  private void certificate() throws IOException {
    json.append("{\"format\":");
    string(Certificates.FORMAT);
    field("version").append(Certificates.VERSION);
    field("system");
    string(proof.system().key());
    for (Map.Entry<String, Object> figure : survey().figures(proof).entrySet()) {
      field(figure.getKey());
      figure(figure.getValue());
    }
    field("terms").append('[');
    for (int i = 0; i < terms.inOrder().size(); i++) {
      startEntry(i);
      term(terms.inOrder().get(i));
    }
    json.append(']');
    field("types").append('[');
    for (int i = 0; i < types.inOrder().size(); i++) {
      startEntry(i);
      type(types.inOrder().get(i));
    }
    json.append(']');
    field("steps").append('[');
    int root = steps();
    json.append(']');
    field("conclusion").append("{\"step\":").append(root);
    judgment(proof.root());
    names(proof.names());
    json.append("}}\n");
    send();
    out.flush();
  }

  /** Starts a field of the certificate itself. */
  private StringBuilder field(String key) {
    return json.append(',').append(lineBreak).append('"').append(key).append("\":");
  }

  private void startEntry(int position) throws IOException {
    if (json.length() > PIECE) {
      send();
    }
    json.append(position == 0 ? "" : ",").append(lineBreak);
  }

  private void send() throws IOException {
    out.write(json.toString().getBytes(US_ASCII));
    json.setLength(0);
  }

  /**
   * Numbers the terms and types: with those tables first, a reader can check each step as it comes.
   * Counts the transitions too. A closure that is shared is never used, and so has none.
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

  /** Writes premises first, and gives the root's number. Only T-cl is ever a shared premise. */
  private int steps() throws IOException {
    var closures = new IdentityHashMap<Derivation, Integer>();
    var path = new ArrayDeque<>(List.of(proof.root()));
    // The numbers of the premises that have been written, and where those of each open step start.
    var written = new Numbers();
    var starts = new Numbers();
    starts.push(0);
    int count = 0;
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
      startEntry(count);
      step(path.pop(), written, start);
      if (step.rule() == Rule.CL) {
        closures.put(step, count);
      }
      starts.size--;
      written.size = start;
      written.push(count++);
    }
    return count - 1;
  }

  private void step(Derivation step, Numbers premises, int start) {
    json.append("{\"rule\":\"").append(step.rule().key()).append('"');
    judgment(step);
    if (step.rule() == Rule.ENV) {
      names(step.names());
    }
    if (proof.system().hasBelow()) {
      number(",\"below\":", step.below());
    }
    Weight weight = step.weight();
    if (!proof.system().hasIndices()) {
      number(",\"weight\":", weight.time());
    } else {
      number(",\"space\":", weight.space().total());
      number(",\"time\":", weight.time());
    }
    if (proof.system().isSplit()) {
      pair(",\"split\":", weight.space().split());
    }
    json.append(",\"premises\":[");
    for (int i = start; i < premises.size; i++) {
      (i > start ? json.append(',') : json).append(premises.values[i]);
    }
    json.append("]}");
  }

  private void judgment(Derivation step) {
    TypeContext gamma = step.context();
    json.append(",\"context\":[");
    for (int i = 0; i < gamma.length(); i++) {
      (i > 0 ? json.append(',') : json).append('[').append(gamma.variable(i));
      json.append(',').append(types.of(gamma.type(i))).append(']');
    }
    json.append(']');
    if (step.rule() != Rule.ENV) {
      json.append(",\"term\":").append(terms.of(step.term()));
      json.append(",\"type\":").append(types.of(step.type()));
    }
  }

  private void type(Type type) {
    switch (type) {
      case Type.Star _ -> json.append("{\"star\":true");
      case Arrow arrow -> references("{\"arrow\":", arrow.parts(), types);
      case Call call -> {
        references("{\"arrow\":", call.parts(), types);
        number(",\"below\":", call.below());
      }
      case Multi multi -> {
        references("{\"multiset\":", multi.parts(), types);
        if (proof.system().isSplit()) {
          pair(",\"index\":", multi.index());
        } else if (proof.system().hasIndices()) {
          number(",\"index\":", multi.index().total());
        }
      }
    }
    json.append('}');
  }

  private void term(Term term) {
    switch (term) {
      case Term.Var variable -> json.append("{\"var\":").append(variable.index());
      case Term.App _ -> references("{\"app\":", Terms.children(term), terms);
      case Term.Lam lam -> {
        json.append("{\"lam\":").append(terms.of(lam.body())).append(",\"name\":");
        string(lam.name());
      }
      case Term.Free free -> throw new IllegalArgumentException("not bound: " + free.name());
    }
    json.append(proof.isInput().test(term) ? ",\"input\":true}" : "}");
  }

  private <T> void references(String start, List<? extends T> things, Numbering<T> numbering) {
    json.append(start).append('[');
    for (int i = 0; i < things.size(); i++) {
      (i > 0 ? json.append(',') : json).append(numbering.of(things.get(i)));
    }
    json.append(']');
  }

  private void names(List<String> names) {
    json.append(",\"names\":[");
    for (int i = 0; i < names.size(); i++) {
      json.append(i > 0 ? "," : "");
      string(names.get(i));
    }
    json.append(']');
  }

  private void string(String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        json.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        json.append(c);
      }
    }
    json.append('"');
  }

  private void pair(String start, Size size) {
    number(start + "{\"program\":", size.program());
    number(",\"input\":", size.input());
    json.append('}');
  }

  /** A count, or an object of counts. */
  private void figure(Object figure) {
    if (figure instanceof Map<?, ?> counts) {
      String start = "{\"";
      for (Map.Entry<?, ?> count : counts.entrySet()) {
        number(start + count.getKey() + "\":", Exact.of((BigInteger) count.getValue()));
        start = ",\"";
      }
      json.append('}');
    } else {
      number("", Exact.of((BigInteger) figure));
    }
  }

  private void number(String start, Exact number) {
    long small = number.atMost(MAX_EXACT + 1);
    if (small <= MAX_EXACT) {
      json.append(start).append(small);
    } else {
      json.append(start).append('"').append(number).append('"');
    }
  }
}
