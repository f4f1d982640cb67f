package lam.view.trace;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lam.cost.ClosureView;
import lam.term.Dag;
import lam.term.Names;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Hash-conses the environments inside closures, and gives each a name such as e₁. Written out in
 * full they can be exponentially large. With names, a state needs room only for what is new in it.
 */
final class Environments {
  /**
   * The names are forgotten after this many closures, so that a long trace streams in bounded
   * memory.
   */
  private static final int MAX_REMEMBERED = 100_000;

  /** The number of the empty environment. */
  static final long EMPTY = 0;

  /** A closure with the number of its environment, and that environment's entries. */
  record Named(Term term, long environment, List<Entry> entries) {
    String nameOf(int index) {
      return Environments.nameOf(entries, index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Named named && term == named.term && environment == named.environment;
    }

    @Override
    public int hashCode() {
      return 31 * term.hashCode() + Long.hashCode(environment);
    }
  }

  record Entry(int index, String name, Named closure) {}

  private final Map<ClosureView, Named> closures = new IdentityHashMap<>();
  private final Map<List<Entry>, Long> numbers = new HashMap<>();
  private Map<Long, List<Entry>> fresh = new LinkedHashMap<>();
  private long count;

  static String nameOf(List<Entry> entries, int index) {
    var key = new Entry(index, "", entries.getFirst().closure);
    return entries.get(
            Collections.binarySearch(entries, key, Comparator.comparingInt(Entry::index)))
        .name;
  }

  List<Entry> entries(List<ClosureView.Binding> bindings) {
    return entries(bindings, bindings.stream().map(binding -> name(binding.closure())).toList());
  }

  private static List<Entry> entries(List<ClosureView.Binding> bindings, List<Named> values) {
    List<String> names = Names.distinct(bindings.stream().map(ClosureView.Binding::name).toList());
    return IntStream.range(0, bindings.size())
        .mapToObj(i -> new Entry(bindings.get(i).index(), names.get(i), values.get(i)))
        .toList();
  }

  Named name(ClosureView root) {
    return Dag.<ClosureView, Named>fold(
        root,
        closures,
        closure -> closure.environment().stream().map(ClosureView.Binding::closure).toList(),
        (closure, values) -> {
          List<Entry> entries = entries(closure.environment(), values);
          long number = entries.isEmpty() ? EMPTY : numbers.computeIfAbsent(entries, this::add);
          return new Named(closure.term(), number, entries);
        });
  }

  private long add(List<Entry> entries) {
    fresh.put(++count, entries);
    return count;
  }

  /** The number of an environment that already has one. */
  @Nullable Long numberOf(List<Entry> entries) {
    return numbers.get(entries);
  }

  /** The environments named since the last call. Each refers to earlier ones only. */
  Map<Long, List<Entry>> takeFresh() {
    Map<Long, List<Entry>> taken = fresh;
    fresh = new LinkedHashMap<>();
    if (closures.size() > MAX_REMEMBERED) {
      closures.clear();
      numbers.clear();
    }
    return taken;
  }
}
