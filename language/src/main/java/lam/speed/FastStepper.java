package lam.speed;

import lam.size.Exact;

import lam.machine.LongMeter;
import lam.machine.Tally;
import lam.machine.WideMeter;
import lam.nodes.SpaceKam;
import org.jspecify.annotations.Nullable;

/** Runs in registers while the sizes fit them, and one transition at a time while they do not. */
public final class FastStepper implements Stepper {
  private final SpaceKam machine;
  private final WideMeter account;
  private final Jit jit;
  private final Stepper plain;

  public FastStepper(SpaceKam machine, WideMeter account, Jit jit) {
    this.machine = machine;
    this.account = account;
    this.jit = jit;
    plain = Stepper.plain(machine);
  }

  @Override
  public void advance(int transitions, @Nullable Exact until) {
    LongMeter meter = account.narrow();
    int done = 0;
    if (meter != null) {
      int depth = machine.store().depth();
      var registers = new Registers(machine, meter, account.narrowLimit(), transitions);
      jit.run(registers);
      machine.tally().addPacked(registers.counts, machine.store().depth() - depth);
      done = Tally.totalOf(registers.counts);
    }
    plain.advance(transitions - done, until);
  }
}
