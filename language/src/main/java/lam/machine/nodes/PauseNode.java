package lam.machine.nodes;

import lam.cost.Transition;
import lam.machine.Store;
import org.jspecify.annotations.Nullable;

/**
 * No transition: here the machine hands over to whoever drives it. The term is a free name, unread
 * input, or an abstraction marked for output, whose own node comes next.
 */
public final class PauseNode extends TransitionNode {
  PauseNode(Site site, @Nullable TransitionNode next) {
    super(site, next == null ? Transition.SUB : next.kind(), next);
  }

  @Override
  public <C> void apply(Store<C> store) {
    throw new IllegalStateException("no transition at " + site().term());
  }
}
