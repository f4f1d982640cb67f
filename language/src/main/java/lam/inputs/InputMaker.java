package lam.inputs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.types.InputFamilies.Production;
import org.jspecify.annotations.Nullable;

/**
 * Makes inputs of a given total size. A chooser settles each open choice, so the same code lists
 * all inputs, draws random ones, and follows a search's genome.
 */
public final class InputMaker {
  /** Counts stop here, so that neither a sum nor a product of two can overflow. */
  public static final long MANY = Integer.MAX_VALUE;

  /** The elements of a typical list take the sizes below this in turn. */
  private static final int ELEMENT_SIZES = 3;

  /**
   * One hole, or several from left to right, and the sizes that their fillings can have together.
   */
  private static final class Holes {
    /** For one hole, its productions, each with its own holes. */
    final List<Way> ways = new ArrayList<>();

    /** For several holes, the first and the others. */
    @Nullable Holes first;

    @Nullable Holes rest;

    final BitSet possible = new BitSet();

    /** {@link #possible} is settled for the sizes below this. */
    int known;

    final Map<Integer, Long> counts = new HashMap<>();
  }

  private record Way(Production production, Holes parts) {}

  /** Some holes whose fillings must have this size together, in a production of {@code parent}. */
  private record Task(Holes holes, int size, Holes parent) {}

  /** A value for each input, as the productions of their derivations in preorder. */
  public record Inputs(List<Production> productions) {
    /** The size of each of so many inputs. */
    public List<Integer> sizes(int count) {
      var sizes = new ArrayList<Integer>();
      while (sizes.size() < count) {
        int input = sizes.size();
        sizes.add(
            productions.stream()
                .filter(it -> it.input() == input)
                .mapToInt(Production::size)
                .sum());
      }
      return sizes;
    }

    /** Builds each input from its leaves upwards. */
    public <T> List<T> build(BiFunction<Production, List<T>, T> builder) {
      var built = new ArrayDeque<T>();
      for (Production production : productions.reversed()) {
        var parts = new ArrayList<T>();
        production.holes().forEach(_ -> parts.add(built.pop()));
        built.push(builder.apply(production, parts));
      }
      return List.copyOf(built);
    }
  }

  /** No hole at all, whose one filling has the size 0. */
  private final Holes none = new Holes();

  private final List<Holes> all = new ArrayList<>();
  private final List<Holes> starts = new ArrayList<>();
  private final Holes whole;

  public InputMaker(InputFamilies families) {
    for (Family family : families.families()) {
      var byName = new HashMap<String, Holes>();
      family.holes().forEach(name -> byName.put(name, newHoles()));
      for (String name : family.holes()) {
        for (Production production : families.productions(starts.size(), name)) {
          Holes parts =
              sequence(
                  production.holes().stream().map(it -> requireNonNull(byName.get(it))).toList());
          requireNonNull(byName.get(name)).ways.add(new Way(production, parts));
        }
      }
      starts.add(requireNonNull(byName.get(family.start())));
    }
    whole = sequence(starts);
  }

  private Holes newHoles() {
    all.add(new Holes());
    return all.getLast();
  }

  private Holes sequence(List<Holes> singles) {
    Holes sequence = singles.isEmpty() ? none : singles.getLast();
    for (int i = singles.size() - 2; i >= 0; i--) {
      Holes longer = newHoles();
      longer.first = singles.get(i);
      longer.rest = sequence;
      sequence = longer;
    }
    return sequence;
  }

  /** Whether any inputs have this total size. */
  public boolean exists(int size) {
    // Smaller sizes come first, so that the recursion below always meets known answers at once.
    for (int smaller = whole.known; smaller <= size; smaller++) {
      for (Holes holes : all) {
        isPossible(holes, smaller);
      }
    }
    return isPossible(whole, size);
  }

  private boolean isPossible(Holes holes, int size) {
    if (holes == none || size < 0) {
      return size == 0;
    }
    for (; holes.known <= size; holes.known++) {
      holes.possible.set(
          holes.known,
          holes.first == null
              ? !ways(holes, holes.known).isEmpty()
              : nextShare(holes, holes.known, 0) >= 0);
    }
    return holes.possible.get(size);
  }

  /** The productions that can start a filling of one hole. */
  private List<Way> ways(Holes hole, int size) {
    var ways = new ArrayList<>(hole.ways);
    ways.removeIf(it -> !isPossible(it.parts, size - it.production.size()));
    return ways;
  }

  /** The least size, from {@code from} on, that the first of several holes can have, or else -1. */
  private int nextShare(Holes holes, int size, int from) {
    Holes first = requireNonNull(holes.first);
    isPossible(first, size);
    for (int share = first.possible.nextSetBit(from);
        share >= 0 && share <= size;
        share = first.possible.nextSetBit(share + 1)) {
      if (isPossible(requireNonNull(holes.rest), size - share)) {
        return share;
      }
    }
    return -1;
  }

  private List<Integer> shares(Holes holes, int size) {
    var shares = new ArrayList<Integer>();
    for (int share = nextShare(holes, size, 0);
        share >= 0;
        share = nextShare(holes, size, share + 1)) {
      shares.add(share);
    }
    return shares;
  }

  /**
   * How many values of this size one input has, up to {@link #MANY}. Ask for smaller sizes first.
   */
  public long count(int input, int size) {
    exists(size);
    return count(starts.get(input), size);
  }

  private long count(Holes holes, int size) {
    if (holes == none) {
      return 1;
    }
    Long known = holes.counts.get(size);
    if (known != null) {
      return known;
    }
    long sum = 0;
    for (Way way : ways(holes, size)) {
      sum = Math.min(MANY, sum + count(way.parts, size - way.production.size()));
    }
    if (holes.first != null) {
      for (int share : shares(holes, size)) {
        sum =
            Math.min(
                MANY,
                sum + count(holes.first, share) * count(requireNonNull(holes.rest), size - share));
      }
    }
    holes.counts.put(size, sum);
    return sum;
  }

  /**
   * Inputs of a size that {@link #exists}. Given a number of options, the chooser gives one's
   * index.
   */
  public Inputs make(int size, IntUnaryOperator chooser) {
    return make(List.of(new Task(whole, size, none)), chooser);
  }

  /** The same, with a size for each input. Each must have some values of that size. */
  public Inputs make(List<Integer> sizes, IntUnaryOperator chooser) {
    return make(
        IntStream.range(0, sizes.size())
            .mapToObj(i -> new Task(starts.get(i), sizes.get(i), none))
            .toList(),
        chooser);
  }

  private Inputs make(Collection<Task> tasks, IntUnaryOperator chooser) {
    return fill(
        tasks,
        task -> choose(ways(task.holes, task.size), chooser),
        task -> choose(shares(task.holes, task.size), chooser));
  }

  private Inputs fill(Collection<Task> tasks, Function<Task, Way> way, ToIntFunction<Task> share) {
    var chosen = new ArrayList<Production>();
    for (var todo = new ArrayDeque<>(tasks); !todo.isEmpty(); ) {
      Task task = todo.pop();
      if (task.holes.first != null) {
        int own = share.applyAsInt(task);
        todo.push(new Task(requireNonNull(task.holes.rest), task.size - own, task.parent));
        todo.push(new Task(task.holes.first, own, task.parent));
      } else if (task.holes != none) {
        Way next = way.apply(task);
        chosen.add(next.production);
        Holes parent = task.holes;
        todo.push(new Task(next.parts, task.size - next.production.size(), parent));
      }
    }
    return new Inputs(chosen);
  }

  /**
   * Regular inputs of a size that {@link #exists}: trees are balanced, lists are long with small
   * elements, and constructors take turns, the recursive ones before all others.
   */
  public Inputs typical(int size) {
    var turns = new HashMap<Holes, Integer>();
    ToIntFunction<Task> turn = task -> turns.merge(task.holes, 1, Integer::sum) - 1;
    return fill(
        List.of(new Task(whole, size, none)),
        task -> {
          List<Way> ways = ways(task.holes, task.size);
          List<Way> recursive =
              ways.stream().filter(it -> singles(it.parts).contains(task.holes)).toList();
          List<Way> best = recursive.isEmpty() ? ways : recursive;
          return best.get(best.size() == 1 ? 0 : turn.applyAsInt(task) % best.size());
        },
        task -> {
          List<Holes> holes = singles(task.holes);
          int recursive = Collections.frequency(holes, task.parent);
          int wanted =
              recursive == 0
                  ? task.size / holes.size()
                  : holes.getFirst() == task.parent
                      ? task.size / recursive
                      : turn.applyAsInt(task) % ELEMENT_SIZES;
          int above = nextShare(task.holes, task.size, wanted);
          return above >= 0 ? above : shares(task.holes, task.size).getLast();
        });
  }

  private static List<Holes> singles(Holes holes) {
    var singles = new ArrayList<Holes>();
    for (Holes rest = holes; rest != null; rest = rest.rest) {
      singles.add(rest.first != null ? rest.first : rest);
    }
    return singles;
  }

  /** A random chooser. If it {@code isEven}, several inputs get about the same size. */
  public IntUnaryOperator balanced(boolean isEven, Random random) {
    int[] unsized = {isEven ? starts.size() : 1};
    return options ->
        unsized[0] > 1 && options > 2 ? options / unsized[0]-- : random.nextInt(options);
  }

  private static <T> T choose(List<T> options, IntUnaryOperator chooser) {
    return options.get(options.size() == 1 ? 0 : chooser.applyAsInt(options.size()));
  }
}
