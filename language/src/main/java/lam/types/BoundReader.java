package lam.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Term;
import lam.types.BoundProof.Inference;
import lam.types.BoundProof.Step;
import org.jspecify.annotations.Nullable;

/**
 * Reads a derivation in bound types. It may be cyclic, so its steps are checked when all are in.
 */
final class BoundReader implements Certificates.Schema {
  private static final Map<String, Inference> RULES =
      Stream.of(Inference.values()).collect(Collectors.toMap(Inference::key, rule -> rule));
  private static final int[] NONE = {};

  private final Effort effort;
  private final TermTable terms;
  private final List<BoundProof.Entry> types = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final Set<String> holes = new TreeSet<>();
  private final Set<String> opened = new HashSet<>();

  BoundReader(Effort effort) {
    this.effort = effort;
    terms = new TermTable(false, effort);
  }

  @Override
  public @Nullable Consumer<Entry> open(String table) {
    opened.add(table);
    return switch (table) {
      case "terms" -> this::term;
      case "types" -> this::type;
      case "steps" -> opened.containsAll(List.of("terms", "types")) ? this::step : null;
      default -> null;
    };
  }

  @Override
  public Checked read(Entry whole) {
    for (String table : List.of("terms", "types", "steps")) {
      whole.each(table, Objects.requireNonNull(open(table)));
    }
    Family family = whole.takesNull("inputs") ? null : whole.choice("inputs", Family.WORDS);
    for (String hole : holes) {
      if (family == null || family.productions(hole).isEmpty()) {
        throw whole.fault("its inputs have no hole " + Entry.quoted(hole));
      }
    }
    checkReferences();
    Exact space = weigh(family);
    Entry conclusion = whole.object("conclusion");
    int root = conclusion.position("step", steps, "steps");
    Term program = terms.get(conclusion, "term");
    conclusion.finish();
    checkConclusion(conclusion, steps.get(root), program, family);
    whole.requireFigures(Map.of("space", space.toBigInteger()));
    return new BoundProof(family, program, space, types, steps, root);
  }

  private void term(Entry entry) {
    String hole = terms.addWithHoles(entry);
    if (hole != null) {
      holes.add(hole);
    }
  }

  private void type(Entry entry) {
    if (entry.flag("star")) {
      types.add(new BoundProof.Star());
    } else if (entry.has("arrow")) {
      int[] parts = numbers(entry, "arrow");
      if (parts.length != 2 || !isSet(parts[0]) || !isLinear(parts[1])) {
        throw entry.fault("\"arrow\" must be an earlier set, and then an earlier ★ or arrow");
      }
      Exact size = types.get(parts[0]).size().plus(types.get(parts[1]).size());
      effort.spendOn(size);
      types.add(new BoundProof.Arrow(parts[0], parts[1], size));
    } else {
      var set = new BoundProof.Set(numbers(entry, "set"), entry.natural("index"));
      if (set.size().isZero()) {
        throw entry.fault("\"index\" must be at least 1");
      }
      types.add(set);
    }
  }

  private void step(Entry entry) {
    Inference rule = entry.choice("rule", RULES);
    Object[] pairs = entry.array("context");
    int[] variables = new int[pairs.length];
    int[] sets = new int[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      String form = "pairs of a variable and a set";
      Object[] pair = entry.as(pairs[i], "context", Object[].class, form);
      if (pair.length != 2 || !isSet(number(entry, "context", pair[1]))) {
        throw entry.fault("\"context\" must be " + form);
      }
      variables[i] =
          TermTable.variable(entry, "context", entry.as(pair[0], "context", Exact.class, form));
      sets[i] = number(entry, "context", pair[1]);
    }
    Term term = terms.get(entry, "term");
    int type = entry.position("type", types, "types");
    int[] path = rule == Inference.CASE ? numbers(entry, "path") : NONE;
    steps.add(new Step(rule, variables, sets, term, type, numbers(entry, "premises"), path));
  }

  /**
   * Reads a position in a table. It may be that of a later entry, so its range is checked at the
   * end.
   */
  private static int number(Entry entry, String key, Object value) {
    return (int)
        entry.as(value, key, Exact.class, "made of entries' numbers").atMost(Integer.MAX_VALUE);
  }

  private static int[] numbers(Entry entry, String key) {
    return Arrays.stream(entry.array(key)).mapToInt(it -> number(entry, key, it)).toArray();
  }

  private boolean isSet(int type) {
    return type < types.size() && types.get(type) instanceof BoundProof.Set;
  }

  private boolean isLinear(int type) {
    return type < types.size() && !isSet(type);
  }

  private static Fault fault(String place, String problem) {
    return new Fault(Fault.Kind.INVALID, place + ": " + problem, null);
  }

  private void checkReferences() {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof BoundProof.Set set
          && !Arrays.stream(set.elements()).allMatch(this::isLinear)) {
        throw fault("types[" + i + "]", "an element of the set is no ★ or arrow of the table");
      }
    }
    for (int i = 0; i < steps.size(); i++) {
      if (Arrays.stream(steps.get(i).premises()).anyMatch(premise -> premise >= steps.size())) {
        throw fault("steps[" + i + "]", "\"premises\" refers to a step that does not exist");
      }
    }
  }

  private Exact weigh(@Nullable Family family) {
    var rules = new BoundRules(family, types, steps, effort);
    Exact weight = Exact.ZERO;
    for (int i = 0; i < steps.size(); i++) {
      try {
        weight = weight.max(rules.check(steps.get(i)));
      } catch (BoundRules.Broken broken) {
        throw fault(
            "steps[" + i + "] (" + steps.get(i).rule().label() + ")",
            String.valueOf(broken.getMessage()));
      }
    }
    return weight;
  }

  /** Requires that the conclusion is ⊢ p : ★, ⊢ p N : ★ or ⊢ Print (p L) : ★, for the program p. */
  private void checkConclusion(Entry entry, Step root, Term program, @Nullable Family family) {
    if (program.reach() > 0 || program.hasFreeName()) {
      throw entry.fault("its term, the program, must be closed and have no hole");
    } else if (!(types.get(root.type()) instanceof BoundProof.Star)) {
      throw entry.fault("its step must have the type ★");
    }
    Term run = root.term();
    String print = family == null ? null : family.print();
    if (print != null) {
      run =
          run instanceof Term.App app && Family.spells(print, app.function())
              ? app.argument()
              : null;
    }
    if (family != null) {
      run =
          run instanceof Term.App app && Family.spells(family.start(), app.argument())
              ? app.function()
              : null;
    }
    if (run != program) {
      throw entry.fault("its step is not about the program on all of its inputs");
    }
  }
}
