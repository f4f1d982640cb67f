package lam.machine.bytecode;

import lam.machine.Laps;

/** Generated laps. Their class serves every tree that differs from theirs in constants alone. */
public abstract class Template extends Laps {
  /** The same code with these constants, in the order of {@link LapClass#load}. */
  public abstract Template with(Object[] constants);
}
