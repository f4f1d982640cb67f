package lam.engine;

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
import java.util.function.Supplier;
import lam.data.Costs;
import lam.machine.Machine;
import lam.nodes.Block;
import lam.nodes.PauseNode;
import lam.nodes.SpaceKam;
import lam.nodes.TransitionNode;
import lam.service.Evaluator.Sample;
import lam.service.Host;
import lam.service.Program;
import lam.service.Report;
import lam.service.Settings;
import lam.service.Settings.Limits;
import lam.service.SpaceProfile;
import lam.service.SpaceProfile.Work;
import lam.syntax.Fault;
import lam.syntax.Span;

/** Finds out where a run's space and transitions go. Runs are deterministic, so it reruns them. */
public record Profiler(Engine engine, Program program, Settings settings, Host host) {
  public SpaceProfile profile() {
    var input = new ByteArrayOutputStream();
    var blocks = new LinkedHashMap<Block, long[]>();
    var first = new Evaluation(engine, program, settings, recording(input));
    Report report =
        first.run(
            new Observer(
                Long.MAX_VALUE, machine -> ((SpaceKamMachine) machine).countBlocks(blocks)));
    List<Work> work = work(blocks, kamOf(first).node());
    BigInteger space = Objects.requireNonNull(Objects.requireNonNull(report.costs()).space());
    if (space.signum() == 0) {
      return new SpaceProfile(report, BigInteger.ZERO, List.of(), List.of(), work);
    }
    var toPeak =
        Settings.of(
            Settings.Measure.SIZES, new Limits(null, space.subtract(BigInteger.ONE), false));
    var second = new Evaluation(engine, program, toPeak, replaying(input.toByteArray()));
    second.run(null);
    SpaceKam peak = kamOf(second);
    var census = new Census(peak);
    return new SpaceProfile(
        report, peak.tally().total().toBigInteger(), census.holders(), census.keepers(), work);
  }

  private static SpaceKam kamOf(Evaluation evaluation) {
    if (!(evaluation.machine() instanceof SpaceKamMachine machine)) {
      throw new Fault(
          Fault.Kind.LIMIT, "memory ran out", "--max-space 1e7 profiles the run up to that size");
    }
    return machine.kam();
  }

  /** Every block has run whole, but for the one in which the run stopped. */
  private static List<Work> work(Map<Block, long[]> blocks, TransitionNode last) {
    var work = new LinkedHashMap<Optional<Span>, Long>();
    blocks.forEach((block, count) -> block.nodes().forEach(node -> add(node, count[0], work)));
    last.site().block().nodes().stream()
        .takeWhile(node -> node != last)
        .forEach(node -> add(node, 1, work));
    return work.entrySet().stream()
        .map(it -> new Work(it.getKey().orElse(null), it.getValue()))
        .toList();
  }

  private static void add(TransitionNode node, long count, Map<Optional<Span>, Long> work) {
    if (!(node instanceof PauseNode)) {
      work.merge(Optional.ofNullable(node.site().span()), count, Math::addExact);
    }
  }

  private Host recording(ByteArrayOutputStream input) {
    return new Host() {
      @Override
      public boolean proceed(Supplier<Costs> soFar) {
        return host.proceed(soFar);
      }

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

  /** It never stops the run: after Ctrl-C, the peak so far is just what the user wants to see. */
  private static Host replaying(byte[] bytes) {
    var input = new ByteArrayInputStream(bytes);
    return new Host() {
      @Override
      public int read() {
        return input.read();
      }
    };
  }

  public List<Sample> curve(long every) {
    var samples = new ArrayList<Sample>();
    Consumer<Machine> sample =
        machine -> {
          long state = machine.transitions().atMost(Long.MAX_VALUE);
          if (samples.isEmpty() || samples.getLast().state() < state) {
            BigInteger peak = Objects.requireNonNull(machine.costs().space());
            samples.add(new Sample(state, peak.max(machine.view().size())));
            machine.restartPeak();
          }
        };
    var evaluation = new Evaluation(engine, program, settings, host);
    evaluation.run(new Observer(every, sample));
    Optional.ofNullable(evaluation.machine()).ifPresent(sample);
    return samples;
  }
}
