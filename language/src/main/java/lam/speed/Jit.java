package lam.speed;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.machine.Closure;
import lam.machine.Tally;
import lam.nodes.Block;
import lam.speed.RegionRootNode.Exit;
import org.jspecify.annotations.Nullable;

/**
 * Decides what Graal compiles for one program, and runs each slice in the fastest code there is.
 *
 * <p>Once enough has been interpreted, some slices are profiled, traces are planned, and regions of
 * them are compiled one by one in the background. That repeats whenever much is interpreted again.
 */
public final class Jit {
  private static final int PROFILE_LENGTH = Integer.getInteger("PL", 1 << 17);
  private static final int MAX_REGION_COST = Integer.getInteger("RC", 2000);

  /** One slice in so many is profiled, so that the profile covers a longer stretch of the run. */
  private static final int PROFILE_EVERY = Integer.getInteger("PE", 32);

  private final TruffleLanguage<?> language;
  private final boolean measuring;
  private final Map<Block, Path> planned = new HashMap<>();
  private final ArrayDeque<RegionRootNode> waiting = new ArrayDeque<>();

  /** The region of each trace. Traces are numbered from 1. */
  private final List<CallTarget> regions = new ArrayList<>();

  private final boolean eager;
  private long threshold;
  private long interpreted;
  private long slices;
  private @Nullable Profile profile;

  /**
   * @param measuring whether runs of this program need sizes
   * @param threshold how many transitions to interpret before the first profile
   */
  public Jit(TruffleLanguage<?> language, boolean measuring, long threshold) {
    this.language = language;
    this.measuring = measuring;
    this.threshold = threshold;
    // A low threshold is for tests, whose runs are too short for a full profile.
    eager = threshold < PROFILE_LENGTH;
  }

  void run(Registers registers) {
    slices++;
    if (!waiting.isEmpty()) {
      awaitCompilation(registers);
    } else if (interpreted >= threshold && (eager || slices % PROFILE_EVERY == 0)) {
      runProfiled(registers);
      return;
    }
    int stopMask = -1;
    while (interpret(registers, stopMask, null)) {
      if (runCompiled(registers) != Exit.ELSEWHERE && nearEnd(registers)) {
        stopMask = Block.UNPREPARED;
      }
      if (!enter(registers)) {
        return;
      }
    }
  }

  private static boolean nearEnd(Registers registers) {
    return Tally.totalOf(registers.countsLimit) - Tally.totalOf(registers.counts) < 200;
  }

  private boolean interpret(Registers registers, int stopMask, @Nullable Profile into) {
    int before = Tally.totalOf(registers.counts);
    boolean atBlock = Loop.run(registers, stopMask, into);
    interpreted += stopMask == -1 ? Tally.totalOf(registers.counts) - before : 0;
    return atBlock;
  }

  private static boolean enter(Registers registers) {
    registers.machine.enter(registers.entered);
    return registers.counts < registers.countsLimit;
  }

  private Exit runCompiled(Registers registers) {
    Exit exit = Exit.ELSEWHERE;
    while (exit == Exit.ELSEWHERE) {
      int trace = ((Block) registers.entered.code()).entry();
      if (trace <= 0) {
        break;
      }
      exit = (Exit) regions.get(trace - 1).call(registers);
    }
    return exit;
  }

  private void runProfiled(Registers registers) {
    Profile current = profile != null ? profile : new Profile(eager ? 256 : PROFILE_LENGTH);
    profile = current;
    while (interpret(registers, Block.UNPREPARED, current) && enter(registers)) {
      // Each round has prepared one block.
    }
    current.record(null);
    if (current.isFull()) {
      plan(current);
      profile = null;
      threshold *= 2;
    }
  }

  private void plan(Profile full) {
    var traces = new ArrayList<TraceNode>();
    var paths = new ArrayList<Path>();
    int cost = 0;
    for (Path path : Planner.plan(full.blocks(), planned)) {
      var trace = new TraceNode(path, null, 1);
      if (trace.fits()) {
        if (cost + path.totalCost() > MAX_REGION_COST) {
          addRegion(traces, paths);
          cost = 0;
        }
        planned.put(path.block, path);
        traces.add(trace);
        paths.add(path);
        cost += path.totalCost();
      }
    }
    addRegion(traces, paths);
    interpreted = 0;
  }

  private void addRegion(List<TraceNode> traces, List<Path> paths) {
    if (!traces.isEmpty()) {
      int[] visits = paths.stream().mapToInt(path -> path.visits).toArray();
      var region = new RegionRootNode(language, traces, visits, regions.size() + 1, measuring);
      traces.forEach(_ -> regions.add(region.getCallTarget()));
      waiting.add(region);
      traces.clear();
      paths.clear();
    }
  }

  /** An empty call asks for the region to be compiled, and tells when it is. */
  private void awaitCompilation(Registers registers) {
    RegionRootNode region = waiting.element();
    registers.entered = Closure.NONE;
    if (region.getCallTarget().call(registers) != Exit.NOT_COMPILED) {
      waiting.remove().install();
      interpreted = 0;
    }
  }
}
