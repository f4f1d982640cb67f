package lam.types;

/** The typing rules, under the paper's names, and the three of call by value. */
public enum Rule {
  VAR("T-var", "T-var", 0, false),
  LAM_STAR("T-λ★", "T-lam-star", 0, false),
  LAM_1("T-λ1", "T-lam1", 1, false),
  LAM_2("T-λ2", "T-lam2", 1, false),
  MANY("T-many", "T-many", 1, true),
  NONE("T-none", "T-none", 0, false),
  APP_1("T-@1", "T-@1", 2, false),
  APP_2("T-@2", "T-@2", 1, false),
  ENV("T-env", "T-env", 0, true),
  CL("T-cl", "T-cl", 2, false),
  ST("T-st", "T-st", 2, true),
  /** The rule for abstractions in the multi-type system. */
  LAM("T-λ", "T-lam", 1, false),
  /** The rule for applications in the multi-type system. */
  APP("T-@", "T-@", 1, true),
  V_VAR("V-var", "V-var", 0, false),
  V_LAM("V-lam", "V-lam", 0, true),
  V_APP("V-@", "V-@", 2, false);

  private final String label;
  private final String key;
  private final int premises;
  private final boolean orMore;

  Rule(String label, String key, int premises, boolean orMore) {
    this.label = label;
    this.key = key;
    this.premises = premises;
    this.orMore = orMore;
  }

  public String label() {
    return label;
  }

  /** The name in ASCII, as certificates have it. */
  public String key() {
    return key;
  }

  /** Whether the rule types a part of a machine's state, rather than a term. */
  public boolean typesMachine() {
    return this == ENV || this == CL || this == ST;
  }

  void requirePremises(int count) {
    if (orMore ? count < premises : count != premises) {
      throw new Mismatch(
          "the number of premises is wrong", count, premises + (orMore ? " or more" : ""));
    }
  }
}
