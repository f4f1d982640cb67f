package lam.types;

import java.util.Map;

/** What a certificate has been found to prove. */
public sealed interface Checked permits Checked.Run, BoundProof {
  /**
   * A derivation in a system that types one run.
   *
   * @param figures what it proves, under the keys of a run's report
   */
  record Run(Proof proof, Map<String, Object> figures) implements Checked {}
}
