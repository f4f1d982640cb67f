package lam.analysis.growth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import lam.types.InputFamilies;
import lam.types.InputFamilies.Production;

/**
 * Makes inputs of a given total size. A chooser settles each open choice, so the same code lists
 * all inputs, draws random ones, and follows a search's genome.
 */
final class InputMaker {
  private record Hole(int input, String name) {}

  /** Some holes, from left to right, whose fillings must have this size together. */
  private record Task(List<Hole> holes, int size) {}

  /** A value for each input, as the productions of their derivations in preorder. */
  record Inputs(List<Production> productions) {
    /** The size of each of so many inputs. */
    List<Integer> sizes(int count) {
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
    <T> List<T> build(BiFunction<Production, List<T>, T> builder) {
      var built = new ArrayDeque<T>();
      for (Production production : productions.reversed()) {
        var parts = new ArrayList<T>();
        production.holes().forEach(_ -> parts.add(built.pop()));
        built.push(builder.apply(production, parts));
      }
      return List.copyOf(built);
    }
  }

  private final InputFamilies families;
  private final List<Hole> starts = new ArrayList<>();
  private final Map<Task, List<Production>> productions = new HashMap<>();
  private final Map<Production, List<Hole>> holes = new IdentityHashMap<>();
  private final Map<Task, List<Integer>> shares = new HashMap<>();

  InputMaker(InputFamilies families) {
    this.families = families;
    families.families().forEach(family -> starts.add(new Hole(starts.size(), family.start())));
  }

  /** Whether any inputs have this total size. */
  boolean exists(int size) {
    // Smaller sizes come first, so that the recursion below always meets known answers at once.
    for (int smaller = 0; smaller < size; smaller++) {
      for (Hole start : starts) {
        isPossible(new Task(List.of(start), smaller));
      }
    }
    return isPossible(new Task(starts, size));
  }

  private boolean isPossible(Task task) {
    if (task.holes.isEmpty() || task.size < 0) {
      return task.size == 0;
    }
    return task.holes.size() == 1 ? !productions(task).isEmpty() : !shares(task).isEmpty();
  }

  /** The productions that can start the filling of a task's only hole. */
  private List<Production> productions(Task task) {
    List<Production> known = productions.get(task);
    if (known == null) {
      Hole hole = task.holes.getFirst();
      known = new ArrayList<>(families.productions(hole.input, hole.name));
      known.removeIf(production -> !isPossible(within(production, task.size)));
      productions.put(task, known);
    }
    return known;
  }

  private Task within(Production production, int size) {
    List<Hole> inner =
        holes.computeIfAbsent(
            production, it -> it.holes().stream().map(name -> new Hole(it.input(), name)).toList());
    return new Task(inner, size - production.size());
  }

  /** The sizes that the first of a task's holes can have. */
  private List<Integer> shares(Task task) {
    List<Integer> known = shares.get(task);
    if (known == null) {
      known = new ArrayList<>();
      Hole hole = task.holes.getFirst();
      // A bit has size 0 whatever it is, so a long list need not try each size for each of its
      // bits.
      boolean isLeaf =
          families.productions(hole.input, hole.name).stream()
              .allMatch(it -> it.size() == 0 && it.holes().isEmpty());
      for (int share = 0; share <= (isLeaf ? 0 : task.size); share++) {
        if (isPossible(first(task, share)) && isPossible(rest(task, share))) {
          known.add(share);
        }
      }
      shares.put(task, known);
    }
    return known;
  }

  private static Task first(Task task, int share) {
    return new Task(task.holes.subList(0, 1), share);
  }

  private static Task rest(Task task, int share) {
    return new Task(task.holes.subList(1, task.holes.size()), task.size - share);
  }

  /**
   * Inputs of a size that {@link #exists}. Given a number of options, the chooser gives one's
   * index.
   */
  Inputs make(int size, IntUnaryOperator chooser) {
    var chosen = new ArrayList<Production>();
    for (var todo = new ArrayDeque<>(List.of(new Task(starts, size))); !todo.isEmpty(); ) {
      Task task = todo.pop();
      if (task.holes.size() == 1) {
        chosen.add(choose(productions(task), chooser));
        todo.push(within(chosen.getLast(), task.size));
      } else if (task.holes.size() > 1) {
        int share = choose(shares(task), chooser);
        todo.push(rest(task, share));
        todo.push(first(task, share));
      }
    }
    return new Inputs(chosen);
  }

  /** A random chooser. If it {@code isEven}, several inputs get about the same size. */
  IntUnaryOperator balanced(boolean isEven, Random random) {
    int[] unsized = {isEven ? starts.size() : 1};
    return options ->
        unsized[0] > 1 && options > 2 ? options / unsized[0]-- : random.nextInt(options);
  }

  private static <T> T choose(List<T> options, IntUnaryOperator chooser) {
    return options.get(options.size() == 1 ? 0 : chooser.applyAsInt(options.size()));
  }
}
