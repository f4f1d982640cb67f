package lam.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.term.Exact;
import lam.term.Peak;
import lam.term.Size;
import lam.term.Term;
import lam.types.Type.Arrow;
import lam.types.Type.Call;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import org.jspecify.annotations.Nullable;

/**
 * Reads the derivation of one run, and has the {@link Checker} verify each part as it is put
 * together.
 */
final class DerivationReader implements Certificates.Schema {
  private static final Map<String, Rule> RULES =
      Stream.of(Rule.values()).collect(Collectors.toMap(Rule::key, rule -> rule));

  private final TypeSystem system;
  private final Set<String> opened = new HashSet<>();
  private final Checker checker;
  private final TermTable terms;
  private final List<Type> types = new ArrayList<>();
  private final List<Derivation> steps = new ArrayList<>();

  private final Effort effort;

  /** The numbers of the premises of all steps, in their order. */
  private final IntStream.Builder premises = IntStream.builder();

  DerivationReader(TypeSystem system, Effort effort, BiFunction<TypeSystem, Type, String> wording) {
    this.system = system;
    this.effort = effort;
    terms = new TermTable(system.isSplit(), effort);
    checker = new Checker(system, terms::isInput, effort, type -> wording.apply(system, type));
  }

  @Override
  public Checked read(Entry whole) {
    for (String table : List.of("terms", "types", "steps")) {
      whole.each(table, Objects.requireNonNull(open(table)));
    }
    Entry conclusion = whole.object("conclusion");
    int root = conclusion.position("step", steps, "steps");
    Proof proof = conclusion(conclusion, steps.get(root));
    Map<String, Object> figures = uses(root).figures(proof);
    whole.requireFigures(figures);
    return new Checked.Run(proof, figures);
  }

  /**
   * Tables may come in any order. If they come in the order in which lam writes them, they are
   * checked as a stream.
   */
  @Override
  public @Nullable Consumer<Entry> open(String table) {
    opened.add(table);
    return switch (table) {
      case "terms" -> terms::add;
      case "types" -> this::type;
      case "steps" -> opened.containsAll(List.of("terms", "types")) ? this::step : null;
      default -> null;
    };
  }

  /**
   * Counts the transitions that the derivation stands for. Steps may share premises, so each step
   * passes its number of occurrences on to its premises, from the root down.
   */
  private Uses uses(int root) {
    var uses = new Uses();
    int[] numbers = premises.build().toArray();
    int end = numbers.length;
    var occurrences = new Exact[steps.size()];
    Arrays.fill(occurrences, Exact.ZERO);
    occurrences[root] = Exact.ONE;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Exact times = occurrences[i];
      occurrences[i] = Exact.ZERO;
      uses.add(steps.get(i), times);
      for (int n = steps.get(i).premises().size(); n > 0; n--) {
        int premise = numbers[--end];
        effort.spendOn(times);
        occurrences[premise] = occurrences[premise].plus(times);
      }
    }
    return uses;
  }

  private void type(Entry entry) {
    if (!system.hasBelow() && entry.flag("star")) {
      types.add(Type.Star.STAR);
    } else if (entry.has("arrow")) {
      types.add(arrow(entry, entry.two("arrow", types, "types")));
    } else {
      types.add(multiset(entry));
    }
  }

  private Multi multiset(Entry entry) {
    List<Type> parts = entry.references("multiset", types, "types");
    Size index =
        switch (system.measure()) {
          case NOTHING -> Size.ZERO;
          case SIZES -> Size.of(entry.natural("index"));
          case SPLIT_SIZES -> pair(entry.object("index"));
        };
    var multi = new Multi(index, parts);
    checker.check(multi, entry::place);
    return multi;
  }

  private Linear arrow(Entry entry, List<Type> parts) {
    boolean byValue = system.hasBelow();
    String form = byValue ? "two multisets" : "a multiset and then a linear type";
    Multi argument = entry.as(parts.getFirst(), "arrow", Multi.class, form);
    if (byValue) {
      Multi result = entry.as(parts.getLast(), "arrow", Multi.class, form);
      return new Call(argument, entry.natural("below"), result);
    }
    var arrow = new Arrow(argument, entry.as(parts.getLast(), "arrow", Linear.class, form));
    effort.spendOn(arrow.size().total());
    return arrow;
  }

  private static Size pair(Entry entry) {
    var pair = new Size(entry.natural("program"), entry.natural("input"));
    entry.finish();
    return pair;
  }

  private void step(Entry entry) {
    Rule rule = entry.choice("rule", RULES);
    Weight weight = weight(entry);
    Object[] numbers = entry.array("premises");
    var above = new Derivation[numbers.length];
    for (int i = 0; i < above.length; i++) {
      int number = entry.resolve(numbers[i], "premises", steps, "steps");
      premises.add(number);
      above[i] = steps.get(number);
    }
    Exact below = system.hasBelow() ? entry.natural("below") : Exact.ZERO;
    Derivation step = judgment(entry, rule, below, weight, Arrays.asList(above));
    checker.check(step, entry::place);
    steps.add(step);
  }

  private Weight weight(Entry entry) {
    if (!system.hasIndices()) {
      return new Weight(Weight.ZERO.space(), entry.natural("weight"));
    }
    Exact space = entry.natural("space");
    if (!system.isSplit()) {
      return new Weight(Peak.of(Size.of(space)), entry.natural("time"));
    }
    Size split = pair(entry.object("split"));
    return new Weight(new Peak(space, split.program(), split.input()), entry.natural("time"));
  }

  private Derivation judgment(
      Entry entry, Rule rule, Exact below, Weight weight, List<Derivation> above) {
    TypeContext gamma = context(entry);
    if (rule == Rule.ENV) {
      List<String> names = names(entry);
      if (names.size() != gamma.length()) {
        throw entry.fault("\"names\" must have a name for each variable of the context");
      }
      return new Derivation(rule, gamma, below, null, null, weight, above, names);
    }
    Term term = terms.get(entry, "term");
    Type type = entry.reference("type", types, "types");
    return new Derivation(rule, gamma, below, term, type, weight, above, List.of());
  }

  private TypeContext context(Entry entry) {
    String form = "pairs of a variable and a multiset, one for each variable";
    Object[] pairs = entry.array("context");
    // Each long has a variable in its high half and its type's number in its low half, so that
    // sorting orders them by variable.
    long[] sorted = new long[pairs.length];
    int length = 0;
    for (Object item : pairs) {
      Object[] pair = entry.as(item, "context", Object[].class, form);
      if (pair.length != 2) {
        throw entry.fault("\"context\" must have two parts");
      }
      long variable =
          TermTable.variable(entry, "context", entry.as(pair[0], "context", Exact.class, form));
      int type = entry.resolve(pair[1], "context", types, "types");
      Multi multi = entry.as(types.get(type), "context", Multi.class, form);
      // For multi types, x:[] is the same as no entry for x.
      if (system.hasIndices() || !multi.isEmpty()) {
        sorted[length++] = (variable << Integer.SIZE) | type;
      }
    }
    if (length == 0) {
      return TypeContext.EMPTY;
    }
    Arrays.sort(sorted, 0, length);
    int[] variables = new int[length];
    var multisets = new Multi[length];
    for (int i = 0; i < length; i++) {
      variables[i] = (int) (sorted[i] >> Integer.SIZE);
      multisets[i] = (Multi) types.get((int) sorted[i]);
      if (i > 0 && variables[i] == variables[i - 1]) {
        throw entry.fault("\"context\" must be " + form);
      }
    }
    return new TypeContext(variables, multisets);
  }

  private List<String> names(Entry entry) {
    List<String> names =
        Arrays.stream(entry.array("names"))
            .map(it -> terms.name(entry, entry.as(it, "names", String.class, "strings")))
            .toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw entry.fault("\"names\" has a name twice");
    }
    return names;
  }

  private Proof conclusion(Entry entry, Derivation root) {
    if (root.rule() == Rule.ENV || root.rule() == Rule.CL) {
      throw entry.fault("its step, a " + root.rule().label() + ", types no term and no state");
    }
    checker.checkRestated(
        judgment(entry, root.rule(), root.below(), root.weight(), List.of()), root, entry.place());
    List<String> names = names(entry);
    if (root.rule() != Rule.ST && names.size() < root.term().reach()) {
      throw entry.fault("\"names\" must have a name for each free index of the term");
    }
    entry.finish();
    return new Proof(system, root, names, terms::isInput);
  }
}
