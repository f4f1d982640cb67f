package lam.machine.nodes;

/** Which transitions a program's nodes are. */
public enum Order {
  /** The Space KAM's. */
  BY_NAME,
  /**
   * The same without unchaining: an argument that is a variable gets a closure too. The states then
   * have the terms of the KAM's run, which is what multi types follow.
   */
  BY_NAME_CHAINED,
  BY_VALUE
}
