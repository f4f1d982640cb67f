package lam.types;

import java.util.Map;
import lam.types.graph.Potentials;

/** What a certificate has been found to prove. */
public sealed interface Checked permits Checked.Run, Checked.AllRuns, BoundProof, HeapProof {
  /**
   * A derivation in a system that types one run.
   *
   * @param figures what it proves, under the keys of a run's report
   */
  record Run(Proof proof, Map<String, Object> figures) implements Checked {}

  /** A graph of all runs, with the bounds that it proves. A proof of an endless run has none. */
  record AllRuns(GraphProof proof, Potentials.AtMost atMost) implements Checked {}
}
