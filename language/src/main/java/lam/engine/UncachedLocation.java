package lam.engine;

import com.oracle.truffle.api.nodes.Node;

/** Where safepoints are polled: between slices, which is in no node of the program. */
final class UncachedLocation extends Node {
  static final Node NODE = new UncachedLocation();

  @Override
  public boolean isAdoptable() {
    return false;
  }
}
