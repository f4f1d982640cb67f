package lam.machine.nodes;

import java.math.BigInteger;
import lam.cost.Costs;
import lam.cost.StateView;
import lam.machine.Machine;

/**
 * The nodes on a real state, one transition at a time. Tools and spies follow a run through this
 * interface, whether its state is made of closures or of a heap's cells.
 */
public interface Steppable {
  CodeTable table();

  /** The node of the coming transition. */
  TransitionNode node();

  Machine.Status status();

  boolean isFinal();

  /** Whether the state is that of the closure entered last, with no transition made in it. */
  boolean hasJustEntered();

  /** Whether the current slice of the run allows another transition. */
  boolean hasRoom();

  /** Makes the coming transition. The status must be RUNNING. */
  void step();

  /** The work done so far, as {@link Machine#work} counts it. */
  long work();

  BigInteger transitions();

  Costs costs();

  StateView view();
}
