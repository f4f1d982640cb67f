package lam.types;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.term.Terms;
import lam.types.InputFamilies.Production;
import lam.types.graph.Alphabet;
import lam.types.graph.Grammar;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Lemma;
import lam.types.graph.Polynomial;
import lam.types.graph.Potentials;
import lam.types.graph.Rational;
import lam.types.graph.Refuted;
import lam.types.graph.Tree;
import lam.types.graph.TreeMeasure;
import org.jspecify.annotations.Nullable;

/**
 * Reads a certificate of growing bounds or of an endless run into a {@link GraphProof}, and has
 * that checked. The syntax has no negative numbers, on which the checker relies.
 */
final class GraphReader implements Certificates.Schema {
  private static final Map<String, Label.Kind> KINDS =
      Map.of(
          "name", Label.Kind.NAME,
          "empty", Label.Kind.EMPTY,
          "cell", Label.Kind.CELL,
          "run", Label.Kind.RUN,
          "arguments", Label.Kind.ARGUMENTS);

  private static final Map<String, Family> STREAMS =
      Map.of("bits", Family.BITS, "bytes", Family.BYTES);

  private final boolean isEndless;
  private final Effort effort;
  private final TermTable terms;
  private final Alphabet alphabet;
  private final List<Label> labels = new ArrayList<>();
  private final Map<Label, Production> productions = new LinkedHashMap<>();
  private final List<Tree> trees = new ArrayList<>();
  private final List<Grammar> grammars = new ArrayList<>();

  GraphReader(boolean isEndless, Effort effort) {
    this.isEndless = isEndless;
    this.effort = effort;
    terms = new TermTable(false, effort);
    alphabet = new Alphabet(effort::spend);
  }

  @Override
  public Checked read(Entry whole) {
    try {
      InputFamilies inputs = isEndless ? InputFamilies.NONE : inputs(whole, effort);
      boolean normalize = whole.take("normalize", Boolean.class, "true or false");
      whole.each("terms", terms::addWithHoles);
      whole.each("labels", entry -> labels.add(label(entry, inputs)));
      whole.each("trees", entry -> trees.add(tree(entry)));
      whole.each("grammars", entry -> grammars.add(grammar(entry)));
      var graph = new Graph(alphabet, list(whole, "nodes", this::node));
      Potentials potentials = isEndless ? null : potentials(whole);
      Term program = terms.get(whole, "program");
      whole.finish();
      var proof = new GraphProof(program, inputs, normalize, graph, productions, potentials);
      return new Checked.AllRuns(proof, proof.check());
    } catch (Refuted refuted) {
      throw new Fault(Fault.Kind.INVALID, String.valueOf(refuted.getMessage()), null);
    }
  }

  private static <T> List<T> list(Entry entry, String key, Function<Entry, T> reader) {
    var items = new ArrayList<T>();
    entry.each(key, item -> items.add(reader.apply(item)));
    return items;
  }

  /** A position that the checker compares with the length of its list. */
  private static int number(Entry entry, String key) {
    return (int) entry.take(key, Exact.class, "a natural number").atMost(Integer.MAX_VALUE);
  }

  private static Rational fraction(Entry entry, String key) {
    String form = "a natural number, or a string such as \"3/2\"";
    Object value = entry.take(key, Object.class, form);
    if (value instanceof String text && text.matches("[0-9]+(/[1-9][0-9]*)?")) {
      String[] parts = (text + "/1").split("/", -1);
      return Rational.of(new BigInteger(parts[0]), new BigInteger(parts[1]));
    }
    return Rational.of(entry.as(value, key, Exact.class, form).toBigInteger());
  }

  /** Reads the keys {@code inputs} and {@code io}. */
  static InputFamilies inputs(Entry whole, Effort effort) {
    var families = new ArrayList<Family>();
    for (Object input : whole.array("inputs")) {
      families.add(FamilyReader.read(whole, input, effort));
    }
    return new InputFamilies(families, whole.takesNull("io") ? null : whole.choice("io", STREAMS));
  }

  private Label label(Entry entry, InputFamilies inputs) {
    if (entry.has("closure")) {
      return alphabet.closure(terms.get(entry, "closure"));
    } else if (!entry.has("input")) {
      return alphabet.label(entry.choice("kind", KINDS));
    }
    int input = entry.position("input", inputs.families(), "inputs");
    Production production =
        entry.reference("production", inputs.productions(input, entry.text("hole")), "productions");
    Term term = terms.get(entry, "term");
    if (!Terms.equal(term, production.term())) {
      throw entry.fault("its term is not that production");
    }
    Label label = alphabet.input(term, production.size());
    productions.put(label, production);
    return label;
  }

  private Tree tree(Entry entry) {
    if (entry.has("var")) {
      return alphabet.variable(number(entry, "var"));
    }
    Label label = entry.reference("label", labels, "labels");
    List<Tree> children = entry.references("children", trees, "trees");
    if (children.size() != label.arity()) {
      throw entry.fault("its label has " + label.arity() + " children");
    }
    return alphabet.tree(label, children);
  }

  private Grammar grammar(Entry entry) {
    var arcs = new ArrayList<Alphabet.Arc>();
    String form = "triples of a label, one of its positions and a label";
    for (Object item : entry.array("arcs")) {
      Object[] arc = entry.as(item, "arcs", Object[].class, form);
      Label parent =
          arc.length == 3 ? labels.get(entry.resolve(arc[0], "arcs", labels, "labels")) : null;
      int position =
          parent == null
              ? 0
              : (int) entry.as(arc[1], "arcs", Exact.class, form).atMost(parent.arity());
      if (parent == null || position == parent.arity()) {
        throw entry.fault("\"arcs\" must be " + form);
      }
      arcs.add(
          alphabet.arc(
              parent, position, labels.get(entry.resolve(arc[2], "arcs", labels, "labels"))));
    }
    return Grammar.of(alphabet, entry.references("roots", labels, "labels"), arcs);
  }

  private Graph.Node node(Entry entry) {
    return new Graph.Node(
        entry.reference("pattern", trees, "trees"),
        entry.references("grammars", grammars, "grammars"),
        list(entry, "cases", this::oneCase));
  }

  private Graph.Case oneCase(Entry entry) {
    if (entry.has("split")) {
      return new Graph.Split(number(entry, "split"));
    }
    int moves = number(entry, "moves");
    return entry.has("target")
        ? new Graph.Step(moves, number(entry, "target"), entry.references("images", trees, "trees"))
        : new Graph.Step(moves, Graph.END, List.of());
  }

  private Potentials potentials(Entry whole) {
    return new Potentials(
        new LinkedHashSet<>(whole.references("marks", labels, "labels")),
        list(whole, "lemmas", this::lemma),
        claim(
            whole,
            "space",
            it -> new Potentials.Space(sizeCredits(it), list(it, "estimates", this::estimate))),
        claim(whole, "transitions", this::factors),
        claim(whole, "time", it -> new Potentials.Time(sizeCredits(it), factors(it))));
  }

  private static <T> @Nullable T claim(Entry whole, String key, Function<Entry, T> reader) {
    if (whole.takesNull(key)) {
      return null;
    }
    Entry entry = whole.object(key);
    T claim = reader.apply(entry);
    entry.finish();
    return claim;
  }

  private Lemma lemma(Entry entry) {
    if (entry.has("logarithm")) {
      return new Lemma.Logarithm(number(entry, "logarithm"));
    }
    var weights = new HashMap<Integer, Polynomial<TreeMeasure>>();
    entry.each(
        "weights",
        term -> {
          List<TreeMeasure> monomial = list(term, "times", this::measure);
          Collections.sort(monomial);
          weights
              .computeIfAbsent(number(term, "node"), _ -> new Polynomial<>())
              .add(monomial, fraction(term, "weight"));
        });
    var credits = new HashMap<Label, Rational>();
    entry.each("credits", credit -> addCredit(credit, credits));
    var supplies = new LinkedHashMap<Integer, Lemma.Supply>();
    entry.each(
        "supplies",
        supply -> {
          Integer countedBy = supply.takesNull("counted_by") ? null : number(supply, "counted_by");
          supplies.put(number(supply, "edge"), new Lemma.Supply(estimate(supply), countedBy));
        });
    return new Lemma.Potential(weights, credits, supplies);
  }

  private TreeMeasure measure(Entry entry) {
    int variable = number(entry, "var");
    TreeMeasure.Kind kind = entry.choice("kind", Keyword.all(TreeMeasure.Kind.class));
    return kind == TreeMeasure.Kind.POWER
        ? TreeMeasure.power(variable)
        : new TreeMeasure(variable, kind, entry.position("label", labels, "labels"));
  }

  private void addCredit(Entry entry, Map<Label, Rational> credits) {
    credits.put(entry.reference("label", labels, "labels"), fraction(entry, "credit"));
  }

  private Map<Grammar, Map<Label, Rational>> sizeCredits(Entry claim) {
    var credits = new HashMap<Grammar, Map<Label, Rational>>();
    claim.each(
        "credits",
        entry -> {
          Grammar grammar = entry.reference("grammar", grammars, "grammars");
          addCredit(entry, credits.computeIfAbsent(grammar, _ -> new HashMap<>()));
        });
    return credits;
  }

  private Lemma.Estimate estimate(Entry entry) {
    return new Lemma.Estimate(fraction(entry, "constant"), factors(entry));
  }

  private Map<Integer, Rational> factors(Entry entry) {
    var factors = new LinkedHashMap<Integer, Rational>();
    entry.each("factors", it -> factors.put(number(it, "lemma"), fraction(it, "factor")));
    return factors;
  }
}
