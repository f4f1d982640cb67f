package lam.run.jvm;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import lam.machine.bytecode.Generator;
import lam.machine.fused.Tier;
import lam.machine.fused.Tuning;
import lam.machine.graal.Jit;
import lam.machine.heap.bytecode.TraceClasses;
import lam.machine.heap.trace.TraceCompiler;
import lam.run.Tools;

/** The compilers of a JVM. Without a polyglot context a run starts at once, and no tool sees it. */
public class JvmTools implements Tools {
  /** One thread generates the classes of all runs. It ends when it has been idle for a second. */
  private static final Executor BACKGROUND =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), JvmTools::daemon);

  /** The thresholds for a value of the property {@code lam.tune}. */
  private static final Map<String, Tuning> TUNINGS = new ConcurrentHashMap<>();

  /** The thresholds are kept, since working them out takes as long as the run of a tiny term. */
  @Override
  public Tuning tuning() {
    return TUNINGS.computeIfAbsent(System.getProperty("lam.tune", ""), _ -> tuning("", 0));
  }

  /**
   * Code is generated early only where that pays: with a second core, and the flags of the start
   * script, which sets the first property. The second is for experiments.
   */
  protected static Tuning tuning(String overrides, int eagerness) {
    boolean early =
        Boolean.getBoolean("lam.quickCode") && Runtime.getRuntime().availableProcessors() > 1;
    String start = early ? Tuning.GENERATE_EARLY : "";
    return new Tuning(
        String.join(",", start, System.getProperty("lam.tune", ""), overrides), eagerness);
  }

  @Override
  public final List<Tier.Maker> tiers() {
    return List.of(
        plans -> new Generator(plans, BACKGROUND, JvmTools::reportWrongClass),
        plans -> new Jit(plans, truffle()));
  }

  @Override
  public final TraceCompiler traceCompiler() {
    return new TraceClasses(
        tuning().isEager ? Runnable::run : BACKGROUND, JvmTools::reportWrongClass);
  }

  /** Where to make the first calls into Truffle's runtime. A run should not wait for its start. */
  protected Executor truffle() {
    return job -> daemon(job).start();
  }

  /**
   * A wrong class is a bug in lam, but costs only speed, so the run goes on and the JVM's logger
   * tells of it. The tests, which run with assertions, stop here.
   */
  private static void reportWrongClass(Throwable fault) {
    String message =
        "lam generated a faulty class. The run goes on more slowly, and its figures stay exact. Please report this.";
    System.getLogger("lam").log(System.Logger.Level.WARNING, message, fault);
    assert false : fault;
  }

  private static Thread daemon(Runnable job) {
    var thread = new Thread(job, "lam compiler");
    thread.setDaemon(true);
    return thread;
  }
}
