package lam.run.profile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lam.cost.Share;
import lam.machine.Machine;
import lam.machine.nodes.TransitionNode;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests.Sample;
import lam.request.Retention;
import lam.request.Settings;
import lam.request.Settings.Limits;
import lam.request.SpaceProfile;
import lam.request.SpaceProfile.Work;
import lam.run.Engine;
import lam.run.Evaluation;
import lam.run.drive.NodeMachine;
import lam.run.drive.NodeRun;
import lam.run.drive.Observer;
import lam.run.drive.Stopped;
import lam.run.lazy.HeapRun;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Remedy;
import lam.term.Span;
import lam.term.Term;

/**
 * Finds out where a run's space and transitions go. Runs are deterministic, so it makes a run once
 * to learn the peak, and again to stop there.
 */
public record Profiler(Engine engine, Program program, Settings settings, Host host) {
  /**
   * Between samples at most this far apart nothing is shared, since a replay would span several.
   */
  private static final BigInteger SHORT_INTERVAL = BigInteger.valueOf(100);

  public SpaceProfile profile() {
    var input = new ByteArrayOutputStream();

    var first = new Evaluation(engine, program, settings, recording(input));
    Supplier<Map<TransitionNode, Exact>> visits =
        settings.machine().isByNeed()
            ? countVisits(first)
            : engine.countNext(program, settings)::visits;
    Report report = first.run(null);
    nodesOf(first);
    List<Work> work = work(visits.get());
    BigInteger space = Objects.requireNonNull(Objects.requireNonNull(report.allCosts()).space());
    if (space.signum() == 0) {
      return new SpaceProfile(report, BigInteger.ZERO, List.of(), List.of(), null, work);
    }
    Evaluation second = toPeak(space, replaying(input.toByteArray()));
    second.run(null);
    return census(report, nodesOf(second), _ -> false, () -> {}, work);
  }

  /** By need nothing is replayed, so a watcher can count each transition at its node. */
  private static Supplier<Map<TransitionNode, Exact>> countVisits(Evaluation run) {
    var counts = new LinkedHashMap<TransitionNode, long[]>();
    run.watchedBy(machine -> counts.computeIfAbsent(machine.node(), _ -> new long[1])[0]++);
    return () -> {
      var visits = new LinkedHashMap<TransitionNode, Exact>();
      counts.forEach((node, count) -> visits.put(node, Exact.of(count[0])));
      return visits;
    };
  }

  private static SpaceProfile census(
      Report report, NodeRun peak, Predicate<Term> isInput, Runnable poll, List<Work> work) {
    if (peak instanceof HeapRun run) {
      var heap = new HeapCensus(run.literal(), isInput);
      List<SpaceProfile.Holder> holders = heap.holders();
      Retention retention = heap.retention(holders);
      return new SpaceProfile(report, peak.transitions(), holders, heap.keepers(), retention, work);
    }
    var census = new Census((NodeMachine) peak, isInput, poll);
    return new SpaceProfile(
        report, peak.transitions(), census.holders(), census.keepers(), null, work);
  }

  /**
   * Gives a profile without its work, of a run that reads no input from its host. Unlike {@link
   * #profile}, it throws {@link Stopped} if the host or a full heap stops it.
   *
   * @param isInput tells which terms belong to an input that has no source text
   */
  public SpaceProfile peak(Predicate<Term> isInput) {
    Report report = engine.run(program, settings, host);
    if (report.ending() == Ending.INTERRUPTED || report.ending() == Ending.OUT_OF_MEMORY) {
      throw new Stopped(report.ending(), null);
    }
    BigInteger space = Objects.requireNonNull(Objects.requireNonNull(report.allCosts()).space());
    if (space.signum() == 0) {
      return new SpaceProfile(report, BigInteger.ZERO, List.of(), List.of(), null, List.of());
    }
    Evaluation toPeak = toPeak(space, host);
    Ending ending = toPeak.run(null).ending();
    if (ending != Ending.SPACE_LIMIT) {
      throw new Stopped(ending, null);
    }
    NodeRun peak = nodesOf(toPeak);
    Runnable poll =
        () -> {
          if (!host.proceed(peak::costs)) {
            throw new Stopped(Ending.INTERRUPTED, null);
          }
        };
    return census(report, peak, isInput, poll, List.of());
  }

  /**
   * Prepares a run that stops in its first state of the given size. A memo that would pass the
   * limit is not replayed, so only the shared runs that contain the peak are made again.
   */
  private Evaluation toPeak(BigInteger space, Host rerunHost) {
    var limits = new Limits(null, space.subtract(BigInteger.ONE), false);
    Settings stopping =
        settings.weak(settings.machine(), limits).goingOn(settings.normalize(), settings.as());
    return new Evaluation(engine, program, stopping, rerunHost);
  }

  private static NodeRun nodesOf(Evaluation evaluation) {
    if (!(evaluation.machine() instanceof NodeRun machine)) {
      throw new Fault(Fault.Kind.LIMIT, "memory ran out", null).offering(Remedy.LIMIT_SPACE);
    }
    return machine;
  }

  private static List<Work> work(Map<TransitionNode, Exact> visits) {
    var work = new LinkedHashMap<Optional<Span>, BigInteger>();
    visits.forEach(
        (node, count) ->
            work.merge(
                Optional.ofNullable(node.site().span()), count.toBigInteger(), BigInteger::add));
    return work.entrySet().stream()
        .map(it -> new Work(it.getKey().orElse(null), it.getValue()))
        .toList();
  }

  /** Gives a host that keeps the input, so that the second run can read it again. */
  private Host recording(ByteArrayOutputStream input) {
    return new Host.Polling(host) {
      @Override
      public int read() {
        int next = host.read();
        if (next >= 0) {
          input.write(next);
        }
        return next;
      }

      @Override
      public void write(int value) {
        host.write(value);
      }
    };
  }

  /**
   * Gives the second run's host. It never stops, since after Ctrl-C the user wants the peak so far.
   */
  private static Host replaying(byte[] bytes) {
    var input = new ByteArrayInputStream(bytes);
    return new Host() {
      @Override
      public int read() {
        return input.read();
      }
    };
  }

  /**
   * Samples the space after every {@code every} transitions. Each sample but the first has the
   * largest size since the one before. With sharing that includes the earlier sample's own state,
   * because a memo knows only the peak of its whole run.
   */
  public List<Sample> curve(BigInteger every) {
    boolean shares = every.compareTo(SHORT_INTERVAL) > 0;
    var samples = new ArrayList<Sample>();
    BigInteger[] first = {BigInteger.ZERO};
    Consumer<Machine> sample =
        machine -> {
          BigInteger state = machine.transitions();
          if (samples.isEmpty() || samples.getLast().state().compareTo(state) < 0) {
            BigInteger size = machine.view().size();
            BigInteger peak = Objects.requireNonNull(machine.costs().space());
            samples.add(new Sample(state, peak.max(size).max(first[0])));
            first[0] = shares ? size : BigInteger.ZERO;
            machine.restartPeak();
          }
        };
    var evaluation =
        new Evaluation(engine, program, shares ? settings : settings.sharing(Share.NOWHERE), host);
    evaluation.run(new Observer(every, sample));
    Optional.ofNullable(evaluation.machine()).ifPresent(sample);
    return samples;
  }
}
