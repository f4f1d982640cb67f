package lam.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.tests.support.Tree.Abs;
import lam.tests.support.Tree.Call;
import lam.tests.support.Tree.Name;

/** A second by-value machine, straight from its table. It shares no code with the product. */
public final class ValueOracle {
  public static final List<String> KINDS = List.of("sea", "ret", "beta_w", "beta_nw", "sub");

  /** A closure. */
  public record Bound(Tree term, Map<String, Bound> environment, BigInteger size) {
    Tree decode() {
      Tree tree = term;
      for (Map.Entry<String, Bound> entry : environment.entrySet()) {
        tree = tree.with(entry.getKey(), entry.getValue().decode());
      }
      return tree;
    }
  }

  /**
   * A state that the run came to.
   *
   * @param top the size of the closure on top of the stack, or 0
   * @param below the size of the stack and the dump
   */
  public record State(Bound focus, BigInteger top, BigInteger below) {
    public BigInteger size() {
      return below.add(sum(focus.environment.values()));
    }
  }

  /** An entry of the dump, and the size of the dump up to it. */
  private record Waiting(Bound function, List<Bound> stack, BigInteger size) {}

  private final Tree whole;
  private final Map<Tree, Set<String>> free = new IdentityHashMap<>();
  private final List<Waiting> dump = new ArrayList<>();
  private List<Bound> stack = new ArrayList<>();
  private Bound focus;

  public final List<State> states = new ArrayList<>();
  public final List<String> kinds = new ArrayList<>();

  /** Runs for at most so many transitions. */
  public ValueOracle(Tree term, int steps) {
    whole = term;
    focus = close(term, Map.of());
    states.add(state());
    while (kinds.size() < steps && !halted()) {
      advance();
    }
  }

  public void advance() {
    kinds.add(step());
    states.add(state());
  }

  private String step() {
    Map<String, Bound> e = focus.environment;
    switch (focus.term) {
      case Call(Tree t, Tree u) -> {
        Bound function = close(t, e);
        dump.add(new Waiting(function, stack, below().add(function.size)));
        stack = new ArrayList<>();
        focus = close(u, e);
        return "sea";
      }
      case Abs _ when stack.isEmpty() -> {
        Waiting waiting = dump.removeLast();
        stack = waiting.stack;
        stack.add(focus);
        focus = waiting.function;
        return "ret";
      }
      case Abs(String x, Tree t) -> {
        var extended = new HashMap<>(e);
        extended.put(x, stack.removeLast());
        focus = close(t, extended);
        return focus.environment.containsKey(x) ? "beta_nw" : "beta_w";
      }
      case Name(String x) -> {
        focus = e.get(x);
        return "sub";
      }
    }
  }

  private State state() {
    return new State(focus, stack.isEmpty() ? BigInteger.ZERO : stack.getLast().size, below());
  }

  private BigInteger below() {
    return sum(stack).add(dump.isEmpty() ? BigInteger.ZERO : dump.getLast().size);
  }

  private Bound close(Tree term, Map<String, Bound> environment) {
    var kept = new HashMap<>(environment);
    kept.keySet().retainAll(free.computeIfAbsent(term, Tree::free));
    return new Bound(term, kept, sum(kept.values()).add(BigInteger.ONE));
  }

  private static BigInteger sum(Collection<Bound> closures) {
    return closures.stream().map(Bound::size).reduce(BigInteger.ZERO, BigInteger::add);
  }

  public boolean halted() {
    return focus.term instanceof Abs && stack.isEmpty() && dump.isEmpty();
  }

  /** The last state, to compare with another. */
  public List<Object> whole() {
    List<List<Object>> waiting =
        dump.stream().map(it -> List.of(it.function, List.copyOf(it.stack))).toList();
    return List.of(waiting, focus, List.copyOf(stack));
  }

  public Tree result() {
    return focus.decode();
  }

  public BigInteger space() {
    return states.stream().map(State::size).reduce(BigInteger.ZERO, BigInteger::max);
  }

  public BigInteger time() {
    return states.stream().map(State::size).reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Asserts that a report has this run's figures. */
  public void assertFigures(JsonNode report) {
    String where = whole.source() + " " + report;
    assertEquals(space(), Lam.figure(report.get("space")), where);
    assertEquals(time(), Lam.figure(report.get("time")), where);
    assertEquals(kinds.size(), report.get("transitions").asInt(), where);
    assertEquals(
        kinds.stream().filter(kind -> kind.startsWith("beta")).count(),
        report.get("beta").asLong(),
        where);
    assertEquals(KINDS, report.get("counts").propertyStream().map(Map.Entry::getKey).toList());
    for (String kind : KINDS) {
      assertEquals(
          Collections.frequency(kinds, kind), report.get("counts").get(kind).asInt(), where);
    }
  }

  /** Seeded terms that halt by value within a few hundred transitions, and not at once. */
  public static List<Tree> halting(long seed, int count) {
    return Tree.random(seed, 20 * count).stream()
        .filter(
            term ->
                new ValueOracle(term, 600) instanceof ValueOracle run
                    && run.halted()
                    && run.kinds.size() > 12)
        .limit(count)
        .toList();
  }
}
