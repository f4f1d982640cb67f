package lam.service;

/** The three ways to run a term. */
public enum MachineKind {
  SPACE_KAM,
  KAM,
  REDUCE
}
