package lam.run.profile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import lam.cost.ClosureView;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.InputList;
import lam.machine.nodes.Literal;
import lam.request.SpaceProfile.Holder;
import lam.request.SpaceProfile.Keeper;
import lam.run.drive.NodeMachine;
import lam.term.Dag;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Counts the closures of one state by their code. The paper shares nothing, so a closure counts
 * once for each path to it. That can be exponentially often, so the count goes through the shared
 * graph in topological order, and each closure passes its number of occurrences on to its entries.
 */
final class Census {
  /** Counting this many closures takes a few milliseconds. */
  private static final int CLOSURES_PER_POLL = 1 << 13;

  /** A variable in the code at one place. Without a name it is the stack. */
  private record Variable(@Nullable String name, @Nullable Span span) {}

  private final Map<Closure, BigInteger> occurrences = new IdentityHashMap<>();
  private final Map<Optional<Span>, Holder> holders = new LinkedHashMap<>();
  private final Map<Variable, Keeper> keepers = new LinkedHashMap<>();

  private final Predicate<Term> isInput;
  private final Runnable poll;
  private int sincePoll;

  /**
   * Counts the machine's current state. Closures that are set aside count as part of the stack.
   *
   * @param isInput tells which terms belong to an input that has no source text
   * @param poll is run now and then, and may throw to stop the count
   */
  Census(NodeMachine stopped, Predicate<Term> isInput, Runnable poll) {
    this.isInput = isInput;
    this.poll = poll;
    Literal machine = stopped.literal();
    var stack = new ArrayList<>(machine.state().stack());
    stack.addAll(stopped.readback().aside());

    for (ClosureView.Binding binding : machine.view().environment()) {
      hold(
          new Variable(binding.name(), machine.node().site().span()),
          (Closure) binding.closure(),
          BigInteger.ONE);
    }
    stack.forEach(closure -> hold(new Variable(null, null), closure, BigInteger.ONE));
    var entriesFirst = new ArrayList<Closure>();
    var seen = new IdentityHashMap<Closure, Boolean>();
    for (List<Closure> roots : List.of(machine.environment(), stack)) {
      roots.forEach(
          root -> Dag.fold(root, seen, this::entries, (closure, _) -> entriesFirst.add(closure)));
    }
    entriesFirst.reversed().forEach(this::count);
  }

  private List<Closure> entries(Closure closure) {
    if (++sincePoll == CLOSURES_PER_POLL) {
      sincePoll = 0;
      poll.run();
    }
    return InputList.counted(closure);
  }

  private void count(Closure closure) {
    BigInteger times = Objects.requireNonNull(occurrences.remove(closure));
    Code code = closure.code();
    // Code without a place of its own has that of the code around it, which for input misleads.
    Span span = isInput.test(code.term()) ? null : code.span();
    holders.merge(
        Optional.ofNullable(span),
        new Holder(span, code.term(), code.names(), times),
        (a, b) -> new Holder(a.span(), a.term(), a.names(), a.closures().add(b.closures())));
    List<Closure> entries = entries(closure);
    for (int i = 0; i < entries.size(); i++) {
      hold(new Variable(code.names().get(i), span), entries.get(i), times);
    }
  }

  private void hold(Variable variable, Closure closure, BigInteger times) {
    occurrences.merge(closure, times, BigInteger::add);
    keepers.merge(
        variable,
        new Keeper(variable.name, variable.span, closure.size(), times),
        (a, b) ->
            new Keeper(
                a.variable(),
                a.span(),
                a.largest().max(b.largest()),
                a.occurrences().add(b.occurrences())));
  }

  List<Holder> holders() {
    return holders.values().stream()
        .sorted(Comparator.comparing(Holder::closures).reversed())
        .toList();
  }

  List<Keeper> keepers() {
    return keepers.values().stream()
        .sorted(Comparator.comparing(Keeper::largest).reversed())
        .toList();
  }
}
