package lam.run.jvm;

import java.util.concurrent.Executor;
import lam.machine.fused.Jit;
import lam.machine.fused.Tier;
import lam.run.Tools;

/** The compilers of a JVM. Without a polyglot context a run starts at once, and no tool sees it. */
public class JvmTools implements Tools {
  @Override
  public final Tier.Maker tier() {
    return plans -> new Jit(plans, truffle());
  }

  /** Where to make the first calls into Truffle's runtime. A run should not wait for its start. */
  protected Executor truffle() {
    return job -> Thread.ofPlatform().daemon().start(job);
  }
}
