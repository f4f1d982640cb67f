package lam.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.tests.support.Tree.Abs;
import lam.tests.support.Tree.Call;
import lam.tests.support.Tree.Name;

/** A second Space KAM that goes on to a normal form or to data, as the manual defines the total. */
public final class TotalOracle {
  private record Bound(Tree term, Map<String, Bound> environment, long size) {}

  /** Thrown after the given number of transitions. */
  public static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final int limit;
  private final Deque<Bound> stack = new ArrayDeque<>();
  private final Deque<Bound> aside = new ArrayDeque<>();
  private Bound current;
  private int names;

  public long space;
  public long time;
  public long transitions;
  public long beta;

  public TotalOracle(Tree term, int limit) {
    this.limit = limit;
    current = close(term, Map.of());
  }

  private static Bound close(Tree term, Map<String, Bound> environment) {
    var kept = new HashMap<>(environment);
    kept.keySet().retainAll(term.free());
    return new Bound(term, kept, 1 + sum(kept.values()));
  }

  private static long sum(Collection<Bound> closures) {
    return closures.stream().mapToLong(Bound::size).sum();
  }

  private long size() {
    return current.size - 1 + sum(stack) + sum(aside);
  }

  /** Runs to an abstraction without an argument, or to a free name. */
  private void run() {
    while (true) {
      space = Math.max(space, size());
      Map<String, Bound> e = current.environment;
      if (current.term instanceof Name(String x)
          ? !e.containsKey(x)
          : current.term instanceof Abs && stack.isEmpty()) {
        return;
      } else if (++transitions > limit) {
        throw new TooLong();
      }
      time += size();
      switch (current.term) {
        case Name(String x) -> current = e.get(x);
        case Abs(String x, Tree t) -> {
          var extended = new HashMap<>(e);
          extended.put(x, stack.pop());
          current = close(t, extended);
          beta++;
        }
        case Call(Tree t, Tree u) -> {
          stack.push(u instanceof Name(String x) && e.containsKey(x) ? e.get(x) : close(u, e));
          current = close(t, e);
        }
      }
    }
  }

  private String pushFresh() {
    String name = "#" + names++;
    stack.push(close(new Name(name), Map.of()));
    return name;
  }

  private int setAside() {
    int count = stack.size();
    while (!stack.isEmpty()) {
      aside.push(stack.removeLast());
    }
    return count;
  }

  public Tree normalize() {
    run();
    if (current.term instanceof Abs) {
      return new Abs(pushFresh(), normalize());
    }
    Tree result = current.term;
    for (int count = setAside(); count > 0; count--) {
      current = aside.pop();
      result = new Call(result, normalize());
    }
    return result;
  }

  /** Reads a Church numeral, after the weak head run. */
  public int nat() {
    run();
    return numeral();
  }

  private int numeral() {
    pushFresh();
    var successor = new Name(pushFresh());
    int n = 0;
    for (run(); current.term.equals(successor); run()) {
      current = stack.pop();
      n++;
    }
    return n;
  }

  /** Reads a Scott list of Church numerals, after the weak head run. */
  public List<Integer> scottListOfNat() {
    run();
    int length = 0;
    while (true) {
      pushFresh();
      var nil = new Name(pushFresh());
      run();
      if (current.term.equals(nil)) {
        break;
      }
      aside.addLast(stack.pop());
      current = stack.pop();
      length++;
    }
    var items = new ArrayList<Integer>();
    while (items.size() < length) {
      current = aside.pop();
      items.add(numeral());
    }
    return items;
  }

  public void assertTotal(JsonNode report) {
    JsonNode total = report.get("total");
    assertEquals(
        List.of(space, time, transitions, beta),
        List.of("space", "time", "transitions", "beta").stream()
            .map(key -> total.get(key).asLong())
            .toList(),
        report::toString);
  }
}
