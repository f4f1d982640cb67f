package lam.speed;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.machine.Closure;
import lam.nodes.Block;
import lam.nodes.SpaceKam;
import lam.speed.RegionRootNode.Exit;
import org.jspecify.annotations.Nullable;

/**
 * Decides what Graal compiles for one program, and runs each burst in the fastest code there is.
 *
 * <p>Once enough has been interpreted, some bursts are profiled, traces are planned, and regions of
 * them are compiled one by one in the background. That repeats whenever much is interpreted again.
 */
public final class Jit {
  /** Profiles grow from the first length to the last: a program that needs many is a large one. */
  private static final int PROFILE_LENGTH = 1 << 17;

  private static final int LAST_PROFILE_LENGTH = 1 << 20;
  private static final int EAGER_PROFILE_LENGTH = 256;

  /**
   * Many short samples stand for the run best. Every second one has this length, every fourth twice
   * that, and so on: a burst starts after each output, and what comes late in it must be seen too.
   */
  private static final long SHORTEST_SAMPLE = 1 << 8;

  /**
   * Past so many transitions, a region may have failed to compile, and lets the others go first.
   */
  private static final long PATIENCE = 1L << 30;

  private static final int AT_ANY_TRACE = -1;

  private final TruffleLanguage<?> language;
  private final boolean measuring;
  private final Map<Block, Path> planned = new HashMap<>();
  private final ArrayDeque<RegionRootNode> waiting = new ArrayDeque<>();

  /** The region of each trace. Traces are numbered from 1. */
  private final List<CallTarget> regions = new ArrayList<>();

  private final boolean eager;
  private long threshold;
  private long interpreted;
  private long samples;
  private int profileLength;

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
    profileLength = eager ? EAGER_PROFILE_LENGTH : PROFILE_LENGTH;
  }

  /** Runs much of a burst; if {@code toTheEnd}, all but its last block. */
  void run(Registers registers, boolean toTheEnd) {
    if (!waiting.isEmpty()) {
      awaitCompilation(registers);
    }
    registers.stopMask = AT_ANY_TRACE;
    while (interpret(registers)) {
      Exit exit = runCompiled(registers);
      registers.machine.enter(registers.entered);
      if (exit != Exit.ELSEWHERE && registers.room() <= Planner.MAX_PATH_COST) {
        if (!toTheEnd) {
          return;
        }
        registers.stopMask = Block.UNPREPARED;
      }
    }
  }

  private boolean interpret(Registers registers) {
    int before = registers.room();
    boolean atBlock = Loop.run(registers);
    interpreted += registers.stopMask == AT_ANY_TRACE ? before - registers.room() : 0;
    return atBlock;
  }

  private Exit runCompiled(Registers registers) {
    Exit exit = Exit.ELSEWHERE;
    Object[] arguments = {registers};
    while (exit == Exit.ELSEWHERE) {
      int trace = registers.entered.code().entry();
      if (trace <= 0) {
        break;
      }
      // A call without a location would look one up for the thread.
      exit = (Exit) regions.get(trace - 1).call(null, arguments);
    }
    return exit;
  }

  boolean wantsProfile() {
    return waiting.isEmpty() && interpreted >= threshold;
  }

  /**
   * Runs the start of a burst one transition at a time, and notes the blocks that it enters.
   *
   * @return how many of the burst's transitions that took
   */
  int profile(SpaceKam machine, int burst) {
    long sample = eager ? burst : SHORTEST_SAMPLE * Long.lowestOneBit(++samples);
    int transitions = (int) Math.min(burst, sample);
    Profile current = profile != null ? profile : new Profile(profileLength);
    profile = current;
    Stepper.noting(machine, current::record).advance(transitions, null);
    current.record(null);
    if (current.isFull()) {
      int before = planned.size();
      plan(current);
      profile = null;
      // After the first plan Graal is warm, so the second may come much sooner.
      boolean firstPlan = before == 0 && !planned.isEmpty();
      threshold = firstPlan ? threshold / 8 : 2 * threshold + 1;
      profileLength = Math.min(2 * profileLength, LAST_PROFILE_LENGTH);
    }
    return transitions;
  }

  private void plan(Profile full) {
    var traces = new LinkedHashMap<Path, TraceNode>();
    for (Path path : Planner.plan(full.blocks(), planned)) {
      var trace = new TraceNode(path, null, 1);
      if (trace.fits()) {
        planned.put(path.block, path);
        traces.put(path, trace);
      }
    }
    for (List<Path> paths : Partition.of(List.copyOf(traces.keySet()))) {
      List<TraceNode> nodes =
          paths.stream().map(it -> Objects.requireNonNull(traces.get(it))).toList();
      int[] visits = paths.stream().mapToInt(path -> path.visits).toArray();
      var region = new RegionRootNode(language, nodes, visits, regions.size() + 1, measuring);
      paths.forEach(_ -> regions.add(region.getCallTarget()));
      waiting.add(region);
    }
    interpreted = 0;
  }

  /** An empty call asks for the region to be compiled, and tells when it is. */
  private void awaitCompilation(Registers registers) {
    RegionRootNode region = waiting.element();
    registers.entered = Closure.NONE;
    if (region.getCallTarget().call(registers) != Exit.NOT_COMPILED) {
      waiting.remove().install();
      interpreted = 0;
    } else if (interpreted >= PATIENCE) {
      waiting.add(waiting.remove());
      interpreted = 0;
    }
  }
}
