package lam.machine.watched;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;

/** Lets an embedder cancel or interrupt, and a sampler sample, from outside any program's node. */
public final class Safepoints {
  private static final Node NOWHERE =
      new Node() {
        @Override
        public boolean isAdoptable() {
          return false;
        }
      };

  private Safepoints() {}

  public static void poll() {
    TruffleSafepoint.pollHere(NOWHERE);
  }
}
