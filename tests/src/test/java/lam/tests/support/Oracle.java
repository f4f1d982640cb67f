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
import java.util.function.Function;
import java.util.stream.Collectors;
import lam.tests.support.Tree.Abs;
import lam.tests.support.Tree.Call;
import lam.tests.support.Tree.Name;

/** A second Space KAM, straight from the paper's figure. The top argument is the input. */
public final class Oracle {
  /** A closure, with its program and input pointers. */
  public record Bound(
      Tree term,
      Map<String, Bound> environment,
      boolean isInput,
      BigInteger program,
      BigInteger input) {
    Tree decode() {
      Tree tree = term;
      for (Map.Entry<String, Bound> entry : environment.entrySet()) {
        tree = tree.with(entry.getKey(), entry.getValue().decode());
      }
      return tree;
    }
  }

  private final Tree whole;
  private final Map<Tree, Set<String>> free = new IdentityHashMap<>();
  private final List<Bound> stack = new ArrayList<>();
  private Bound current;

  public final List<BigInteger> sizes = new ArrayList<>(List.of(BigInteger.ZERO));
  public final List<String> kinds = new ArrayList<>();
  public BigInteger programSpace = BigInteger.ZERO;
  public BigInteger inputSpace = BigInteger.ZERO;

  /** Runs for at most so many transitions. */
  public Oracle(Tree term, int steps) {
    whole = term;
    current = close(term, Map.of(), false);
    while (kinds.size() < steps && !halted()) {
      advance();
    }
  }

  public void advance() {
    kinds.add(step());
    var parts = new ArrayList<>(stack);
    parts.addAll(current.environment.values());
    BigInteger program = sum(parts, Bound::program);
    BigInteger input = sum(parts, Bound::input);
    programSpace = programSpace.max(program);
    inputSpace = inputSpace.max(input);
    sizes.add(program.add(input));
  }

  private String step() {
    Map<String, Bound> e = current.environment;
    switch (current.term) {
      case Name(String x) -> {
        current = e.get(x);
        return "sub";
      }
      case Abs(String x, Tree t) -> {
        var extended = new HashMap<>(e);
        extended.put(x, stack.removeLast());
        current = close(t, extended, current.isInput);
        return current.environment.containsKey(x) ? "beta_nw" : "beta_w";
      }
      case Call(Tree t, Tree u) -> {
        boolean input = current.isInput || current.term == whole;
        stack.add(u instanceof Name(String x) ? e.get(x) : close(u, e, input));
        current = close(t, e, current.isInput);
        return u instanceof Name ? "sea_v" : "sea_nv";
      }
    }
  }

  private Bound close(Tree term, Map<String, Bound> environment, boolean input) {
    var kept = new HashMap<>(environment);
    kept.keySet().retainAll(free.computeIfAbsent(term, Tree::free));
    return new Bound(
        term,
        kept,
        input,
        sum(kept.values(), Bound::program).add(input ? BigInteger.ZERO : BigInteger.ONE),
        sum(kept.values(), Bound::input).add(input ? BigInteger.ONE : BigInteger.ZERO));
  }

  private static BigInteger sum(Collection<Bound> closures, Function<Bound, BigInteger> part) {
    return closures.stream().map(part).reduce(BigInteger.ZERO, BigInteger::add);
  }

  public boolean halted() {
    return current.term instanceof Abs && stack.isEmpty();
  }

  /** The state, for comparing with another. */
  public List<Object> state() {
    return List.of(current.term, current.environment, List.copyOf(stack));
  }

  public Tree result() {
    return current.decode();
  }

  public BigInteger space() {
    return Collections.max(sizes);
  }

  public BigInteger time() {
    return sizes.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Asserts that a report has this run's figures. */
  public void assertFigures(JsonNode report) {
    String where = whole.source() + " " + report;
    assertEquals(space(), Lam.figure(report.get("space")), where);
    assertEquals(time(), Lam.figure(report.get("time")), where);
    assertEquals(kinds.size(), report.get("transitions").asInt(), where);
    for (String kind : List.of("sea_v", "sea_nv", "beta_w", "beta_nw", "sub")) {
      assertEquals(
          Collections.frequency(kinds, kind), report.get("counts").get(kind).asInt(), where);
    }
    if (report.has("split")) {
      assertEquals(programSpace, Lam.figure(report.at("/split/program")), where);
      assertEquals(inputSpace, Lam.figure(report.at("/split/input")), where);
    }
  }

  /** Seeded terms that halt within a few thousand transitions, and not at once. */
  public static List<Tree> halting(long seed, int count) {
    return Tree.random(seed, 20 * count).stream()
        .filter(
            term ->
                new Oracle(term, 400) instanceof Oracle run
                    && run.halted()
                    && run.kinds.size() > 12)
        .limit(count)
        .toList();
  }

  public static String lines(List<Tree> terms) {
    return terms.stream().map(Tree::source).collect(Collectors.joining("\n"));
  }
}
