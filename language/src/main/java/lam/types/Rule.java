package lam.types;

/** The typing rules, under the paper's names, and the three of call by value. */
public enum Rule {
  VAR("T-var", "T-var"),
  LAM_STAR("T-λ★", "T-lam-star"),
  LAM_1("T-λ1", "T-lam1"),
  LAM_2("T-λ2", "T-lam2"),
  MANY("T-many", "T-many"),
  NONE("T-none", "T-none"),
  APP_1("T-@1", "T-@1"),
  APP_2("T-@2", "T-@2"),
  ENV("T-env", "T-env"),
  CL("T-cl", "T-cl"),
  ST("T-st", "T-st"),
  /** The rule for abstractions in the multi-type system. */
  LAM("T-λ", "T-lam"),
  /** The rule for applications in the multi-type system. */
  APP("T-@", "T-@"),
  V_VAR("V-var", "V-var"),
  V_LAM("V-lam", "V-lam"),
  V_APP("V-@", "V-@");

  private final String label;
  private final String key;

  Rule(String label, String key) {
    this.label = label;
    this.key = key;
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
}
