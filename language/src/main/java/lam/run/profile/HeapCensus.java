package lam.run.profile;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.cost.Unread;
import lam.machine.heap.Cell;
import lam.machine.heap.LazyMachine;
import lam.request.Retention;
import lam.request.Retention.Link;
import lam.request.SpaceProfile.Holder;
import lam.request.SpaceProfile.Keeper;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Counts the pointers of one state by need, and finds what keeps them alive. Each pointer counts
 * for the code of the cell that it leads to, so the holders add up to the size of the state.
 */
final class HeapCensus {
  /** A cell holds a pile if it alone keeps at least one part in this many of it alive. */
  private static final int PILE_DIVISOR = 3;

  /** The search for a variable's use looks at this many constructors at most. */
  private static final int USE_BUDGET = 10_000;

  private record Variable(@Nullable String name, @Nullable Span span) {}

  private final LazyMachine machine;
  private final Predicate<Term> isInput;

  /** The environment, then the arguments from the top, then the cells that are set aside. */
  private final List<Cell> roots = new ArrayList<>();

  private final List<ClosureView.Binding> environment;

  /** The cells in breadth-first order. Node 0 is the state itself, and node n is cell n − 1. */
  private final List<Cell> cells = new ArrayList<>();

  private final Map<Cell, Integer> nodes = new IdentityHashMap<>();

  /** For each node, the one from which the breadth-first search first reached it. */
  private final int[] reachedFrom;

  /** The nodes in an order in which each comes after all that point to it. */
  private final int[] topological;

  private final Dominators dominators;

  /** {@code isInput} tells which terms belong to an input that has no source text. */
  HeapCensus(LazyMachine machine, Predicate<Term> isInput) {
    this.machine = machine;
    this.isInput = isInput;
    environment = machine.view().environment();
    roots.addAll(machine.environment());
    for (int height = machine.heap().depth() - 1; height >= 0; height--) {
      roots.add(machine.heap().argument(height));
    }
    roots.addAll(machine.aside());
    IntStream.Builder parents = IntStream.builder().add(0);
    for (int node = 0; node <= cells.size(); node++) {
      for (Cell target : targets(node)) {
        if (nodes.putIfAbsent(target, cells.size() + 1) == null) {
          cells.add(target);
          parents.add(node);
        }
      }
    }
    reachedFrom = parents.build().toArray();
    topological = new int[reachedFrom.length];
    dominators = new Dominators(reachedFrom.length);
    findDominators();
  }

  private Cell cell(int node) {
    return cells.get(node - 1);
  }

  private int nodeOf(Cell cell) {
    return Objects.requireNonNull(nodes.get(cell));
  }

  private List<Cell> targets(int node) {
    return node == 0 ? roots : cell(node).entries();
  }

  /** A cell's turn comes when as many pointers to it have been seen as it has references. */
  private void findDominators() {
    int[] seen = new int[topological.length];
    for (int done = 0, ready = 1; done < ready; done++) {
      for (Cell target : targets(topological[done])) {
        int node = nodeOf(target);
        dominators.edge(topological[done], node);
        if (++seen[node] == target.references()) {
          dominators.settle(node);
          topological[ready++] = node;
        }
      }
    }
  }

  /** For each node, the sum of a weight over the cells that it alone keeps alive, and itself. */
  private long[] retained(ToLongFunction<Cell> weight) {
    long[] sums = new long[topological.length];
    for (int i = topological.length - 1; i > 0; i--) {
      int node = topological[i];
      sums[node] += weight.applyAsLong(cell(node));
      sums[dominators.parent(node)] += sums[node];
    }
    return sums;
  }

  /** Code without a place of its own has that of the code around it, which for input misleads. */
  private @Nullable Span place(Cell cell) {
    return isInput.test(cell.term()) || Unread.is(cell.term()) ? null : cell.code().span();
  }

  /** The pointers that lead to a cell, its marker included. */
  private static int pointersTo(Cell cell) {
    return cell.references() + (cell.content() == CellView.Content.EMPTY ? 1 : 0);
  }

  List<Holder> holders() {
    var holders = new LinkedHashMap<Optional<Span>, Holder>();
    for (Cell cell : cells) {
      Span span = place(cell);
      holders.merge(
          Optional.ofNullable(span),
          new Holder(span, cell.term(), cell.code().names(), BigInteger.valueOf(pointersTo(cell))),
          (a, b) -> {
            // The input's cells are one group, which an element shows better than the unread rest.
            Holder shown = Unread.is(a.term()) ? b : a;
            return new Holder(span, shown.term(), shown.names(), a.closures().add(b.closures()));
          });
    }
    return holders.values().stream()
        .sorted(Comparator.comparing(Holder::closures).reversed())
        .toList();
  }

  /** The size of a cell is here its own pointer, and all pointers that only it keeps alive. */
  List<Keeper> keepers() {
    long[] sizes = retained(Cell::count);
    var keepers = new LinkedHashMap<Variable, Keeper>();
    for (int node = 0; node <= cells.size(); node++) {
      List<Cell> targets = targets(node);
      for (int i = 0; i < targets.size(); i++) {
        Variable variable = variable(node, i);
        var size = BigInteger.valueOf(1 + sizes[nodeOf(targets.get(i))]);
        keepers.merge(
            variable,
            new Keeper(variable.name, variable.span, size, BigInteger.ONE),
            (a, b) ->
                new Keeper(
                    a.variable(),
                    a.span(),
                    a.largest().max(b.largest()),
                    a.occurrences().add(b.occurrences())));
      }
    }
    return keepers.values().stream()
        .sorted(Comparator.comparing(Keeper::largest).reversed())
        .toList();
  }

  private Variable variable(int node, int entry) {
    if (node > 0) {
      return new Variable(cell(node).code().names().get(entry), place(cell(node)));
    }
    return entry < environment.size()
        ? new Variable(environment.get(entry).name(), machine.node().site().span())
        : new Variable(null, null);
  }

  /**
   * The pile is the code whose cells have the most entries, such as the spine of a list and not its
   * elements. If the stack has more entries than those, it is the largest of the holders.
   */
  private Holder pile(List<Holder> holders) {
    var entries = new HashMap<Optional<Span>, Long>();
    cells.forEach(
        cell -> entries.merge(Optional.ofNullable(place(cell)), (long) cell.count(), Long::sum));
    Holder pile = holders.getFirst();
    long most = roots.size();
    for (Holder holder : holders) {
      long own = entries.getOrDefault(Optional.ofNullable(holder.span()), 0L);
      pile = own > most ? holder : pile;
      most = Math.max(most, own);
    }
    return pile;
  }

  /** Goes down the dominator tree to the first cell of the pile that holds much of the rest. */
  Retention retention(List<Holder> holders) {
    Holder pile = pile(holders);
    Predicate<Cell> isPiled = cell -> Objects.equals(place(cell), pile.span());
    long[] piled = retained(cell -> isPiled.test(cell) ? 1 : 0);
    int[] heaviest = new int[piled.length];
    for (int node = 1; node < piled.length; node++) {
      int parent = dominators.parent(node);
      boolean holds = PILE_DIVISOR * piled[node] >= piled[0];
      if (holds && (heaviest[parent] == 0 || piled[node] > piled[heaviest[parent]])) {
        heaviest[parent] = node;
      }
    }
    int head = heaviest[0];
    while (head != 0 && heaviest[head] != 0 && !isPiled.test(cell(head))) {
      head = heaviest[head];
    }
    var found = new Retention(pile, pathTo(head));
    // A chain of thunks may hang on the stack directly. Its own link then has the name to blame.
    boolean isChain = found.culprit() == null && head != 0 && heaviest[head] != 0;
    return isChain ? new Retention(pile, pathTo(heaviest[head])) : found;
  }

  private List<Link> pathTo(int last) {
    var path = new ArrayList<Link>();
    for (int node = last; node != 0; node = reachedFrom[node]) {
      path.add(link(reachedFrom[node], targets(reachedFrom[node]).indexOf(cell(node))));
    }
    return List.copyOf(path.reversed());
  }

  private Link link(int node, int entry) {
    Variable variable = variable(node, entry);
    if (variable.name == null || variable.span == null) {
      return new Link(variable.name, null);
    }
    ClosureView holder = node == 0 ? machine.view() : cell(node);
    int index = holder.environment().get(entry).index();
    return new Link(variable.name, useOf(holder.term(), index, variable.span));
  }

  /** The place of the first application that has a free index as its function or an argument. */
  private static Span useOf(Term whole, int index, Span outer) {
    record Part(Term term, int index, Span around, boolean isFunction) {}
    var todo = new ArrayDeque<>(List.of(new Part(whole, index, outer, false)));
    for (int left = USE_BUDGET; left > 0 && !todo.isEmpty(); left--) {
      Part part = todo.pop();
      Span own = part.term.span();
      Span around = own == null || part.isFunction ? part.around : own;
      if (part.term instanceof Term.Var variable && variable.index() == part.index) {
        return part.around;
      } else if (part.term instanceof Term.Lam lam && lam.reach() > part.index) {
        todo.push(new Part(lam.body(), part.index + 1, around, false));
      } else if (part.term instanceof Term.App app && app.reach() > part.index) {
        todo.push(new Part(app.argument(), part.index, around, false));
        todo.push(new Part(app.function(), part.index, around, app.function() instanceof Term.App));
      }
    }
    return outer;
  }
}
