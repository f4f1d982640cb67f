package lam.speed;

import lam.machine.LongMeter;
import lam.machine.Machine;
import lam.machine.Tally;
import lam.machine.WideMeter;
import lam.nodes.SpaceKam;
import lam.size.Exact;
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
    plain.advance(transitions - fast(transitions, true), until);
  }

  @Override
  public int advanceAbout(int transitions, @Nullable Exact until) {
    int done = fast(transitions, false);
    if (done > transitions / 2) {
      return done;
    }
    plain.advance(transitions - done, until);
    return transitions;
  }

  private int fast(int transitions, boolean toTheEnd) {
    boolean sample = account.narrow() != null && jit.wantsProfile();
    int sampled = sample ? jit.profile(machine, transitions) : 0;
    LongMeter meter = account.narrow();
    if (meter == null || machine.status() != Machine.Status.RUNNING) {
      return sampled;
    }
    int depth = machine.store().depth();
    var registers = new Registers(machine, meter, account.narrowLimit(), transitions - sampled);
    jit.run(registers, toTheEnd);
    machine.tally().addPacked(registers.counts, machine.store().depth() - depth);
    return sampled + Tally.totalOf(registers.counts);
  }
}
