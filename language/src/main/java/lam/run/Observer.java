package lam.run;

import java.util.function.Consumer;
import lam.machine.Machine;

/** Looks at the machine in its first state, and then after each so much work. */
record Observer(long every, Consumer<Machine> action) {}
