package lam.types;

import static lam.types.Rule.APP;
import static lam.types.Rule.LAM;
import static lam.types.Rule.LAM_STAR;
import static lam.types.Rule.ST;
import static lam.types.Rule.VAR;
import static lam.types.Rule.V_APP;
import static lam.types.Rule.V_LAM;
import static lam.types.Rule.V_VAR;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.term.Keyword;
import lam.term.Size;
import org.jspecify.annotations.Nullable;

/**
 * The systems that type one run: the paper's three, and one for call by value. Each has the machine
 * whose run it weighs, the sizes that its indices and weights hold, its rules, and its reasons for
 * what it cannot do.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum TypeSystem {
  /** Closure types, with weights for space and for low-level time. */
  CLOSURE(MachineKind.SPACE_KAM, Measure.SIZES, EnumSet.range(VAR, ST), Map.of()),
  /** The same, with indices that count program and input pointers apart. */
  SPLIT(MachineKind.SPACE_KAM, Measure.SPLIT_SIZES, EnumSet.range(VAR, ST), Map.of()),
  /** Multi types, with de Carvalho's weights. Their multisets have the index 0. */
  MULTI(
      MachineKind.KAM,
      Measure.NOTHING,
      Set.of(VAR, LAM_STAR, LAM, APP),
      Map.of(
          Ability.SPLIT, "multi types have no indices",
          Ability.STATES, "states have closure types only",
          Ability.TWO_WEIGHTS, "multi types have one weight")),
  /** The types of {@link ValueRules}, with weights for the space and time of call by value. */
  BY_VALUE(
      MachineKind.BY_VALUE,
      Measure.SIZES,
      Set.of(V_VAR, V_LAM, V_APP),
      Map.of(
          Ability.STATES,
              "its rules type terms, not states, but a trace with types has each state's term",
          Ability.SEARCH,
              "only the paper's types can be searched for; by value, type a closed term"));

  /** What not every system can do. */
  public enum Ability {
    SPLIT,
    STATES,
    TWO_WEIGHTS,
    SEARCH
  }

  private final MachineKind machine;
  private final Measure measure;
  private final Set<Rule> rules;
  private final Map<Ability, String> refusals;

  TypeSystem(MachineKind machine, Measure measure, Set<Rule> rules, Map<Ability, String> refusals) {
    this.machine = machine;
    this.measure = measure;
    this.rules = rules;
    this.refusals = refusals;
  }

  /** The system that weighs a machine's runs, if there is one. */
  public static Optional<TypeSystem> of(MachineKind machine, boolean split) {
    return Stream.of(values())
        .filter(it -> it.machine == machine && it.isSplit() == split)
        .findAny();
  }

  public MachineKind machine() {
    return machine;
  }

  public Measure measure() {
    return measure;
  }

  public boolean has(Rule rule) {
    return rules.contains(rule);
  }

  /** Why the system lacks an ability, or null if it has it. */
  public @Nullable String whyNo(Ability ability) {
    return refusals.get(ability);
  }

  /** Whether multisets have an index, and so judgments a space weight. */
  public boolean hasIndices() {
    return measure != Measure.NOTHING;
  }

  public boolean isSplit() {
    return measure == Measure.SPLIT_SIZES;
  }

  /** Whether judgments and arrows have a d: the size of the stack and the dump below. */
  public boolean hasBelow() {
    return machine.isByValue();
  }

  /** The name in certificates. */
  public String key() {
    return Keyword.of(this);
  }

  /** An index or a weight as this system writes it: k, or (p,i). */
  public String show(Size size) {
    return isSplit() ? "(" + size.program() + "," + size.input() + ")" : size.total().toString();
  }
}
