package lam.write;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import lam.term.DataType;
import lam.term.FieldType;
import lam.term.Keyword;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Family;
import lam.types.GraphProof;
import lam.types.InputFamilies.Production;
import lam.types.graph.Grammar;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Lemma;
import lam.types.graph.Polynomial;
import lam.types.graph.Potentials;
import lam.types.graph.Rational;
import lam.types.graph.Tree;
import lam.types.graph.TreeMeasure;
import org.jspecify.annotations.Nullable;

/** Writes a proof of growing bounds, or of an endless run, as a certificate. */
public final class GraphWriter {
  private final GraphProof proof;
  private final Numbering<Term> terms =
      new Numbering<>(term -> Family.holeOf(term) == null ? Terms.children(term) : List.of());
  private final Numbering<Tree> trees = new Numbering<>(Tree::children);
  private final Map<Grammar, Integer> grammars = new LinkedHashMap<>();

  /** The labels keep their order, since the cases of a split follow it. */
  private final Map<Label, Integer> labels = new LinkedHashMap<>();

  private GraphWriter(GraphProof proof) {
    this.proof = proof;
    var used = new TreeSet<>(Comparator.comparingInt(Label::number));
    for (Graph.Node node : proof.graph().nodes()) {
      trees.of(node.pattern());
      node.grammars().forEach(grammar -> grammars.putIfAbsent(grammar, grammars.size()));
      for (Graph.Case oneCase : node.cases()) {
        if (oneCase instanceof Graph.Step step) {
          step.images().forEach(trees::of);
        }
      }
    }
    trees.inOrder().stream().filter(it -> !it.isVariable()).forEach(it -> used.add(it.label()));
    for (Grammar grammar : grammars.keySet()) {
      used.addAll(grammar.labels());
      grammar.arcs().forEach(arc -> used.add(arc.parent()));
    }
    used.forEach(label -> labels.put(label, labels.size()));
  }

  /** Writes ASCII, with each entry of a table on a line. */
  public static void write(GraphProof proof, OutputStream out) {
    Json.certificate(proof.system(), new GraphWriter(proof).fields(), false, out);
  }

  private Map<String, @Nullable Object> fields() {
    var fields = new LinkedHashMap<String, @Nullable Object>();
    Potentials potentials = proof.potentials();
    if (potentials != null) {
      Family output = proof.inputs().output();
      fields.put("inputs", proof.inputs().families().stream().map(GraphWriter::family).toList());
      fields.put("io", output == null ? null : output.name());
    }
    fields.put("normalize", proof.normalize());
    fields.put("program", terms.of(proof.program()));
    fields.put("terms", CertificateWriter.terms(terms, _ -> false));
    fields.put("labels", labels.keySet().stream().map(this::label).toList());
    fields.put("trees", trees.inOrder().stream().map(this::tree).toList());
    fields.put("grammars", grammars.keySet().stream().map(this::grammar).toList());
    fields.put("nodes", proof.graph().nodes().stream().map(this::node).toList());
    if (potentials != null) {
      fields.putAll(potentials(potentials));
    }
    return fields;
  }

  /** A JSON object, from its keys and values in turn. */
  private static Map<String, @Nullable Object> object(@Nullable Object... fields) {
    var object = new LinkedHashMap<String, @Nullable Object>();
    for (int i = 0; i < fields.length; i += 2) {
      object.put(String.valueOf(fields[i]), fields[i + 1]);
    }
    return object;
  }

  static Object family(Family family) {
    FieldType type = family.type();
    return type == null
        ? family.name()
        : object(
            "type",
            type.toString(),
            "data",
            family.declarations().stream().map(GraphWriter::declaration).toList());
  }

  private static Object declaration(DataType type) {
    return object(
        "name",
        type.name(),
        "constructors",
        type.constructors().stream()
            .map(
                it ->
                    object(
                        "name",
                        it.name(),
                        "fields",
                        it.fields().stream().map(FieldType::toString).toList()))
            .toList());
  }

  private static Object fraction(Rational number) {
    return number.denominator().equals(BigInteger.ONE) ? number.numerator() : number.toString();
  }

  private int number(Label label) {
    return requireNonNull(labels.get(label));
  }

  private List<Integer> numbers(Collection<Label> some) {
    return some.stream().filter(labels::containsKey).map(this::number).toList();
  }

  private Object label(Label label) {
    Term term = label.term();
    Production production = proof.productions().get(label);
    if (term == null) {
      return object("kind", Keyword.of(label.kind()));
    } else if (production == null) {
      return object("closure", terms.of(term));
    }
    return object(
        "input",
        production.input(),
        "hole",
        production.hole(),
        "production",
        production.number(),
        "term",
        terms.of(term));
  }

  private Object tree(Tree tree) {
    return tree.isVariable()
        ? object("var", tree.variable())
        : object("label", number(tree.label()), "children", numbered(tree.children()));
  }

  private List<Integer> numbered(List<Tree> some) {
    return some.stream().map(trees::of).toList();
  }

  private Object grammar(Grammar grammar) {
    List<List<Integer>> arcs =
        grammar.arcs().stream()
            .map(arc -> List.of(number(arc.parent()), arc.position(), number(arc.child())))
            .toList();
    return object("roots", numbers(grammar.roots()), "arcs", arcs);
  }

  private Object node(Graph.Node node) {
    return object(
        "pattern", trees.of(node.pattern()),
        "grammars", node.grammars().stream().map(grammars::get).toList(),
        "cases", node.cases().stream().map(this::oneCase).toList());
  }

  private Object oneCase(Graph.Case oneCase) {
    return switch (oneCase) {
      case Graph.Split split -> object("split", split.variable());
      case Graph.Step step when step.target() == Graph.END -> object("moves", step.moves());
      case Graph.Step step ->
          object("moves", step.moves(), "target", step.target(), "images", numbered(step.images()));
    };
  }

  private Map<String, @Nullable Object> potentials(Potentials potentials) {
    var fields =
        object(
            "marks", numbers(potentials.marks()),
            "lemmas", potentials.lemmas().stream().map(this::lemma).toList());
    Potentials.Space space = potentials.space();
    Map<Integer, Rational> transitions = potentials.transitions();
    Potentials.Time time = potentials.time();
    fields.put(
        "space",
        space == null
            ? null
            : object(
                "credits", sizeCredits(space.credits()),
                "estimates", space.estimates().stream().map(GraphWriter::estimate).toList()));
    fields.put("transitions", transitions == null ? null : object("factors", factors(transitions)));
    fields.put(
        "time",
        time == null
            ? null
            : object("credits", sizeCredits(time.credits()), "factors", factors(time.payers())));
    return fields;
  }

  private Object lemma(Lemma lemma) {
    return switch (lemma) {
      case Lemma.Logarithm logarithm -> object("logarithm", logarithm.of());
      case Lemma.Potential potential ->
          object(
              "weights", weights(potential.weights()),
              "credits", credits(potential.credits(), new HashMap<>()),
              "supplies", supplies(potential.supplies()));
    };
  }

  private List<Object> weights(Map<Integer, Polynomial<TreeMeasure>> potentials) {
    var terms = new ArrayList<Object>();
    for (Map.Entry<Integer, Polynomial<TreeMeasure>> node : new TreeMap<>(potentials).entrySet()) {
      for (Map.Entry<List<TreeMeasure>, Rational> term : node.getValue().terms().entrySet()) {
        List<Object> times = term.getKey().stream().map(this::measure).toList();
        terms.add(
            object("node", node.getKey(), "weight", fraction(term.getValue()), "times", times));
      }
    }
    return terms;
  }

  private Object measure(TreeMeasure measure) {
    var object = object("var", measure.variable(), "kind", Keyword.of(measure.kind()));
    if (measure.kind() != TreeMeasure.Kind.POWER) {
      object.put("label", number(proof.graph().alphabet().label(measure.label())));
    }
    return object;
  }

  /** Each credit as an object, which starts with the fields of {@code head}. */
  private List<Object> credits(Map<Label, Rational> credits, Map<String, @Nullable Object> head) {
    var objects = new ArrayList<Object>();
    for (Map.Entry<Label, Rational> credit : credits.entrySet()) {
      var object = new LinkedHashMap<>(head);
      object.putAll(
          object("label", number(credit.getKey()), "credit", fraction(credit.getValue())));
      objects.add(object);
    }
    return objects;
  }

  private List<Object> sizeCredits(Map<Grammar, Map<Label, Rational>> credits) {
    var objects = new ArrayList<Object>();
    grammars.forEach(
        (grammar, number) ->
            objects.addAll(
                credits(credits.getOrDefault(grammar, Map.of()), object("grammar", number))));
    return objects;
  }

  private static List<Object> supplies(Map<Integer, Lemma.Supply> supplies) {
    var objects = new ArrayList<Object>();
    for (Map.Entry<Integer, Lemma.Supply> supply : new TreeMap<>(supplies).entrySet()) {
      var object = object("edge", supply.getKey(), "counted_by", supply.getValue().countedBy());
      object.putAll(estimate(supply.getValue().amount()));
      objects.add(object);
    }
    return objects;
  }

  private static Map<String, @Nullable Object> estimate(Lemma.Estimate estimate) {
    return object(
        "constant", fraction(estimate.constant()), "factors", factors(estimate.factors()));
  }

  private static List<Object> factors(Map<Integer, Rational> factors) {
    var objects = new ArrayList<Object>();
    new TreeMap<>(factors)
        .forEach(
            (lemma, factor) -> objects.add(object("lemma", lemma, "factor", fraction(factor))));
    return objects;
  }
}
