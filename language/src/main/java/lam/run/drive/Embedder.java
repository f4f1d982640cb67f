package lam.run.drive;

/** The application that embeds lam, if there is one, which may cancel a run or limit its work. */
public interface Embedder {
  /** Lets the embedder cancel or interrupt the run, and a sampling profiler take a sample. */
  default void poll() {}

  /** Counts work that no tool has seen towards the embedder's limit on statements. */
  default void charge(long work) {}
}
