package lam.cost;

import static lam.cost.Transition.BETA;
import static lam.cost.Transition.BETA_NW;
import static lam.cost.Transition.BETA_W;
import static lam.cost.Transition.RET;
import static lam.cost.Transition.SEA;
import static lam.cost.Transition.SEA_NV;
import static lam.cost.Transition.SEA_V;
import static lam.cost.Transition.SUB;
import static lam.cost.Transition.UPD;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ways to run a term: each with its transitions, and its reasons for what it cannot do. */
@SuppressWarnings("ImmutableEnumChecker")
public enum MachineKind {
  SPACE_KAM("Space KAM", Form.NODES, List.of(SEA_V, SEA_NV, BETA_W, BETA_NW, SUB), Map.of()),
  KAM(
      "KAM",
      Form.PLAIN,
      List.of(SEA, BETA, SUB),
      Map.of(Ability.SHARING, "only the Space KAM shares")),
  REDUCE(
      "weak head reduction",
      Form.PLAIN,
      List.of(BETA),
      Map.of(
          Ability.SPACE,
          "reduction has no closures to count",
          Ability.TIME,
          "reduction has no closures to count",
          Ability.SPLIT,
          "reduction has no closures to count",
          Ability.SHARING,
          "only the Space KAM shares",
          Ability.TYPES,
          "judgments are states of a machine")),
  BY_VALUE(
      "by-value machine",
      Form.NODES,
      List.of(SEA, RET, BETA_W, BETA_NW, SUB),
      Map.of(
          Ability.SPLIT, "split space is defined for call by name only",
          Ability.SHARING, "by value each argument runs once anyway",
          Ability.IO, "input and output are lazy lists",
          Ability.TOTAL_PROFILE, "the Space KAM does the rest of the work, in code of its own",
          Ability.TURING, "its term is written for call by name")),
  BY_NEED(
      "by-need machine",
      Form.NODES,
      List.of(SEA_V, SEA_NV, BETA_W, BETA_NW, SUB, UPD),
      Map.of(
          Ability.TIME, "the paper's time has no meaning where cells are shared",
          Ability.SPLIT, "split space is defined for call by name only",
          Ability.SHARING, "by need each argument runs at most once anyway",
          Ability.TYPES, "call by need has no type system"));

  /** What not every machine can do. */
  public enum Ability {
    SPACE,
    TIME,
    SPLIT,
    SHARING,
    TYPES,
    IO,
    TOTAL_PROFILE,
    TURING
  }

  /** How a machine is implemented. */
  private enum Form {
    /** Its transitions are the nodes of {@code lam.machine.nodes}. */
    NODES,
    /** It is a small interpreter of its own, which is kept for comparison. */
    PLAIN
  }

  private final String title;
  private final Form form;
  private final boolean byValue;
  private final List<Transition> transitions;
  private final Map<Ability, String> refusals;

  MachineKind(
      String title, Form form, List<Transition> transitions, Map<Ability, String> refusals) {
    this.title = title;
    this.form = form;
    byValue = transitions.contains(RET);
    this.transitions = transitions;
    this.refusals = refusals;
  }

  public String title() {
    return title;
  }

  /** The machine's transitions, in the paper's order. */
  public List<Transition> transitions() {
    return transitions;
  }

  /** Why the machine lacks an ability, or null if it has it. */
  public @Nullable String whyNo(Ability ability) {
    return refusals.get(ability);
  }

  public boolean has(Ability ability) {
    return !refusals.containsKey(ability);
  }

  /** Whether an argument runs before its function, which waits in a dump until it returns. */
  public boolean isByValue() {
    return byValue;
  }

  /** Whether closures lie in the cells of a heap, where a thunk is overwritten by its value. */
  public boolean isByNeed() {
    return this == BY_NEED;
  }

  /** The machine's order of evaluation: "by name", "by value" or "by need". */
  public String order() {
    return byValue ? "by value" : isByNeed() ? "by need" : "by name";
  }

  /** The machines that a comparison of orders runs, if this one is chosen. */
  public List<MachineKind> compared() {
    return isByNeed() ? List.of(SPACE_KAM, BY_VALUE, BY_NEED) : List.of(SPACE_KAM, BY_VALUE);
  }

  /** Whether a variable as an argument is passed on as it is, and gets no closure of its own. */
  public boolean unchains() {
    return transitions.contains(SEA_V);
  }

  /** Whether the machine runs as nodes, which tools and profiles can see. */
  public boolean hasNodes() {
    return form == Form.NODES;
  }
}
