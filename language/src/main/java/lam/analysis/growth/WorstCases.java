package lam.analysis.growth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import lam.inputs.InputMaker;
import lam.inputs.InputMaker.Inputs;
import lam.inputs.Odometer;
import lam.request.CostGrowth.Cost;
import lam.request.CostGrowth.Run;
import lam.request.CostGrowth.WorstCase;
import org.jspecify.annotations.Nullable;

/**
 * Finds costly inputs of several sizes. It runs all inputs of a size if there are few. Otherwise it
 * starts from regular inputs and from the worst of the smaller sizes, and climbs by small changes.
 */
final class WorstCases {
  /** The last two are far enough apart to tell a slope from a logarithm. */
  private static final List<Integer> SIZES = List.of(0, 1, 2, 3, 4, 8, 16, 32, 64);

  /** Up to this size, as many inputs are run as there are bytes. Beyond it, only a few dozen. */
  private static final int SMALL_SIZE = 4;

  private static final int MOST_SMALL_INPUTS = 256;
  private static final int MOST_LARGE_INPUTS = 24;

  /** A search tries so many changes to the worst inputs of one size. */
  private static final int CHANGES = 12;

  /** The choices that first make an input: all the first option, all the last, and so on. */
  private static final List<double[]> REGULAR =
      List.of(
          new double[] {0},
          new double[] {0.99},
          new double[] {0.5},
          new double[] {0, 0.99},
          new double[] {0.5, 0},
          new double[] {0.5, 0.99});

  /** A run, and its genome: each choice that made its inputs, as a fraction of the options. */
  private record Candidate(Run run, double[] genome) {}

  private final RealRuns runs;
  private final InputMaker maker;

  /** The seed is fixed, so that the answer is the same each time. */
  private final Random random = new Random(1);

  private final List<Run> all = new ArrayList<>();
  private final Set<Inputs> tried = new HashSet<>();
  private final TreeMap<Integer, Map<Cost, Candidate>> worst = new TreeMap<>();
  private final Set<Integer> exhausted = new HashSet<>();

  WorstCases(RealRuns runs) {
    this.runs = runs;
    maker = new InputMaker(runs.inputs());
  }

  /** Goes through the sizes, until a run is cut short or all runs together have taken too long. */
  void search() {
    for (int size : SIZES) {
      if (!maker.exists(size)) {
        continue;
      }
      List<double[]> genomes =
          enumerate(size, size <= SMALL_SIZE ? MOST_SMALL_INPUTS : MOST_LARGE_INPUTS);
      if (genomes == null) {
        climb(size);
      } else if (genomes.stream().filter(genome -> attempt(size, genome)).count()
          == genomes.size()) {
        exhausted.add(size);
      }
      Map<Cost, Candidate> found = worst.getOrDefault(size, Map.of());
      if (runs.isSpent()
          || (size >= SMALL_SIZE && found.values().stream().anyMatch(it -> !it.run.halted()))) {
        return;
      }
    }
  }

  /** The worst runs so far, by ascending size. */
  List<WorstCase> found() {
    var cases = new ArrayList<WorstCase>();
    worst.forEach(
        (size, candidates) -> {
          var byCost = new EnumMap<Cost, Run>(Cost.class);
          candidates.forEach((cost, candidate) -> byCost.put(cost, candidate.run));
          cases.add(new WorstCase(size, exhausted.contains(size), byCost));
        });
    return cases;
  }

  /**
   * The genome of every input of a size, counted off like an odometer, or null if there are many.
   */
  private @Nullable List<double[]> enumerate(int size, int most) {
    var genomes = new ArrayList<double[]>();
    var odometer = new Odometer();
    while (genomes.size() < most) {
      maker.make(size, odometer);
      genomes.add(odometer.fractions());
      if (!odometer.advance()) {
        return genomes;
      }
    }
    return null;
  }

  private void climb(int size) {
    // The worst inputs of small sizes are repeated, and those of the last size are also stretched.
    for (Map.Entry<Integer, Map<Cost, Candidate>> smaller :
        new LinkedHashMap<>(worst.headMap(size)).entrySet()) {
      for (Candidate candidate : smaller.getValue().values()) {
        attempt(size, candidate.genome);
        if (2 * smaller.getKey() == size) {
          double[] stretched = new double[2 * candidate.genome.length];
          Arrays.setAll(stretched, i -> candidate.genome[i / 2]);
          attempt(size, stretched);
        }
      }
    }
    REGULAR.forEach(genome -> attempt(size, genome));
    for (int change = 0; change < CHANGES && worst.containsKey(size); change++) {
      Cost cost = change % 2 == 0 ? Cost.SPACE : Cost.TRANSITIONS;
      double[] genome = requireNonNull(requireNonNull(worst.get(size)).get(cost)).genome.clone();
      // Costs often depend on how an input ends, so every third change is to its last choices.
      int from = change % 3 == 0 ? Math.max(0, genome.length - 2) : 0;
      if (genome.length > 0) {
        int at = from + random.nextInt(genome.length - from);
        genome[at] = (genome[at] + 0.25 + random.nextDouble() / 2) % 1;
      }
      attempt(size, genome);
    }
  }

  /** Follows a genome, from its start again if it is too short, and notes the choices made. */
  private static IntUnaryOperator chooser(double[] genome, List<Double> made) {
    return options -> {
      made.add(genome.length == 0 ? 0 : genome[made.size() % genome.length]);
      return (int) (made.getLast() * options);
    };
  }

  /**
   * Runs the inputs of a genome, unless that has been done. Tells whether they ran to their end.
   */
  private boolean attempt(int size, double[] genome) {
    var made = new ArrayList<Double>();
    Inputs inputs = maker.make(size, chooser(genome, made));
    Run run = !runs.isSpent() && tried.add(inputs) ? runs.run(inputs) : null;
    if (run == null) {
      return false;
    }
    all.add(run);
    var candidate = new Candidate(run, made.stream().mapToDouble(it -> it).toArray());
    Map<Cost, Candidate> sofar = worst.computeIfAbsent(size, _ -> new EnumMap<>(Cost.class));
    for (Cost cost : Cost.values()) {
      sofar.merge(
          cost,
          candidate,
          (old, fresh) ->
              cost.of(fresh.run.costs()).compareTo(cost.of(old.run.costs())) > 0 ? fresh : old);
    }
    return run.halted();
  }

  List<Run> all() {
    return all;
  }

  /** A run on inputs of a size, made by the choices that made the worst of the largest size. */
  @Nullable Run alike(Cost cost, int size) {
    double[] genome = requireNonNull(worst.lastEntry().getValue().get(cost)).genome;
    return maker.exists(size)
        ? runs.run(maker.make(size, chooser(genome, new ArrayList<>())))
        : null;
  }

  /** Runs on the regular inputs of a size, and on those that are like the worst ones. */
  List<Run> larger(int size) {
    var genomes = new ArrayList<>(REGULAR);
    worst.values().stream()
        .skip(Math.max(0, worst.size() - 1L))
        .forEach(last -> last.values().forEach(it -> genomes.add(it.genome)));
    var made = new ArrayList<Run>();
    for (double[] genome : maker.exists(size) ? genomes : List.<double[]>of()) {
      Inputs inputs = maker.make(size, chooser(genome, new ArrayList<>()));
      Run run = tried.add(inputs) ? runs.run(inputs) : null;
      if (run != null) {
        made.add(run);
      }
    }
    return made;
  }
}
