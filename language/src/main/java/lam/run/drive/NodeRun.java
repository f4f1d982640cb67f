package lam.run.drive;

import java.util.function.BooleanSupplier;
import lam.machine.Machine;
import lam.machine.nodes.Steppable;

/** A machine whose transitions are the nodes. Tools can watch it, and it can go under binders. */
public interface NodeRun extends Machine {
  /** The nodes on their state. */
  Steppable literal();

  Restartable<?> readback();

  /** Lets tools see the final state. */
  void showFinal();

  /** Tells tools that the run is over, however it ended. */
  void leave();

  /** Like {@link #remember}, but equal terms count as the same, whichever code they are. */
  BooleanSupplier rememberTerms();
}
