package lam.tests.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import lam.tests.support.Tree.Abs;
import lam.tests.support.Tree.Call;
import lam.tests.support.Tree.Name;

/**
 * A second machine for call by need, straight from its table. It shares no code with the product,
 * and has no reference counts: after every transition it traces the whole heap.
 */
public final class NeedOracle {
  public static final Tree TRUE = Tree.parse("\\x.\\y.x");
  public static final Tree FALSE = Tree.parse("\\x.\\y.y");

  private static final Tree UNREAD = new Name("unread");
  private static final Tree CONS = Tree.parse("\\z.z h t");
  private static final String WALK = "(\\p.p p) (\\p.\\l.l (\\h.\\t.\\n.%s h (p p t)) (\\%s.%2$s))";
  private static final String BIT = "(\\b.b (\\ZERO.ZERO) (\\ONE.ONE))";

  private static final class Cell {
    Tree term;
    Map<String, Cell> environment;

    Cell(Tree term, Map<String, Cell> environment) {
      this.term = term;
      this.environment = environment;
    }
  }

  private record Frame(Cell cell, boolean isMarker) {}

  private final Map<Tree, Set<String>> free = new IdentityHashMap<>();
  private final ArrayDeque<Frame> stack = new ArrayDeque<>();
  private final IntFunction<Tree> input;
  private final List<Integer> sizes = new ArrayList<>(List.of(0));
  private final List<String> transitions = new ArrayList<>();
  private Tree term;
  private Map<String, Cell> environment = Map.of();
  private int read;

  private NeedOracle(Tree term, IntFunction<Tree> input, int maxSteps) {
    this.term = term;
    this.input = input;
    while (!isFinal() && transitions.size() < maxSteps) {
      transitions.add(step());
      sizes.add(collect());
    }
  }

  public static NeedOracle run(Tree term, int maxSteps) {
    return new NeedOracle(term, _ -> null, maxSteps);
  }

  /** Runs Print (program input). The function gives each element, and null at the end. */
  public static NeedOracle stream(
      Tree program, boolean bytes, IntFunction<Tree> input, int maxSteps) {
    String element = bytes ? "(" + WALK.formatted(BIT, "BYTE") + ")" : BIT;
    Tree print = Tree.parse(WALK.formatted(element, "END"));
    return new NeedOracle(new Call(print, new Call(program, UNREAD)), input, maxSteps);
  }

  /** The closed code of a list. */
  public static Tree list(List<Tree> elements) {
    Tree list = FALSE;
    for (Tree element : elements.reversed()) {
      list = new Abs("z", new Call(new Call(new Name("z"), element), list));
    }
    return list;
  }

  public boolean isFinal() {
    return term instanceof Abs && stack.isEmpty();
  }

  /** The size of each state, the first included. */
  public List<Integer> sizes() {
    return sizes;
  }

  public int space() {
    return sizes.stream().mapToInt(size -> size).max().orElseThrow();
  }

  public List<String> transitions() {
    return transitions;
  }

  private Map<String, Cell> restricted(Tree part) {
    var kept = new HashMap<>(environment);
    kept.keySet().retainAll(free.computeIfAbsent(part, Tree::free));
    return kept;
  }

  private String step() {
    switch (term) {
      case Call(Tree function, Tree argument) -> {
        Cell known = argument instanceof Name(String name) ? environment.get(name) : null;
        stack.push(
            new Frame(known != null ? known : new Cell(argument, restricted(argument)), false));
        environment = restricted(function);
        term = function;
        return known != null ? "sea_v" : "sea_nv";
      }
      case Abs(String name, Tree body) -> {
        Frame top = stack.pop();
        if (top.isMarker) {
          top.cell.term = term;
          top.cell.environment = environment;
          return "upd";
        }
        environment = new HashMap<>(environment);
        environment.put(name, top.cell);
        environment = restricted(body);
        term = body;
        return environment.containsKey(name) ? "beta_nw" : "beta_w";
      }
      case Name(String name) -> {
        enter(environment.get(name));
        return "sub";
      }
    }
  }

  private void enter(Cell cell) {
    if (cell.term.equals(UNREAD)) {
      Tree element = input.apply(read++);
      cell.term = element == null ? FALSE : CONS;
      cell.environment =
          element == null
              ? Map.of()
              : Map.of("h", new Cell(element, Map.of()), "t", new Cell(UNREAD, Map.of()));
    }
    term = cell.term;
    environment = cell.environment;
    if (term instanceof Call) {
      stack.push(new Frame(cell, true));
      cell.term = null;
      cell.environment = Map.of();
    }
  }

  /** Drops the markers of unreachable cells, and gives the number of pointers. */
  private int collect() {
    var pointers = new ArrayList<>(environment.values());
    stack.stream().filter(it -> !it.isMarker).forEach(it -> pointers.add(it.cell));
    var live = new HashSet<Cell>();
    for (int i = 0; i < pointers.size(); i++) {
      if (live.add(pointers.get(i))) {
        pointers.addAll(pointers.get(i).environment.values());
      }
    }
    stack.removeIf(it -> it.isMarker && !live.contains(it.cell));
    return pointers.size() + (int) stack.stream().filter(Frame::isMarker).count();
  }
}
