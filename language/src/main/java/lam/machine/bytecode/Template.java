package lam.machine.bytecode;

import lam.machine.Laps;

/**
 * The superclass of generated laps. One class serves all trees that differ only in their constants.
 */
public abstract class Template extends Laps {
  /** The same code with these constants, in the order of {@link LapClass#load}. */
  public abstract Template with(Object[] constants);
}
