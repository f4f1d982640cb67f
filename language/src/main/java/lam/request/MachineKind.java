package lam.request;

/** The ways to run a term. */
public enum MachineKind {
  SPACE_KAM,
  KAM,
  REDUCE,
  BY_VALUE
}
