package lam.machine.plain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import lam.cost.ClosureView;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Split;
import lam.cost.StateView;
import lam.cost.Transition;
import lam.term.Exact;
import lam.term.Peak;
import lam.term.Size;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Krivine's machine as the paper gives it, with sizes counted as for the Space KAM. */
public final class Kam extends TermMachine {
  /** An entry and the rest, with the size of them all. The empty environment is null. */
  private static final class Environment {
    final String name;
    final Closure closure;
    final @Nullable Environment rest;
    final Size size;

    Environment(String name, Closure closure, @Nullable Environment rest) {
      this.name = name;
      this.closure = closure;
      this.rest = rest;
      size = closure.size.plus(sizeOf(rest));
    }
  }

  /**
   * A summary of the sub transitions that lead from a closure of a variable to the first closure of
   * something else, as in path compression. The KAM lets such chains of renamings grow, and would
   * spend nearly all its time in them.
   *
   * @param sizes the sum of the sizes of the environments along the chain
   */
  private record Chain(Closure end, Exact length, Exact sizes) {
    static Chain through(Closure next) {
      Exact size = sizeOf(next.environment).total();
      return next.chain == null
          ? new Chain(next, Exact.ONE, size)
          : new Chain(
              next.chain.end, next.chain.length.plus(Exact.ONE), next.chain.sizes.plus(size));
    }
  }

  private static final class Closure implements ClosureView {
    final Term term;
    final @Nullable Environment environment;
    final boolean input;
    final Size size;
    final @Nullable Chain chain;

    Closure(Term term, @Nullable Environment environment, boolean input) {
      this.term = term;
      this.environment = environment;
      this.input = input;
      size = Size.pointer(input).plus(sizeOf(environment));
      chain = term instanceof Term.Var x ? Chain.through(lookup(environment, x.index())) : null;
    }

    @Override
    public Term term() {
      return term;
    }

    @Override
    public List<Binding> environment() {
      return bindings(environment);
    }
  }

  private final Term.@Nullable App inputSite;
  private final boolean split;
  private final boolean skips;
  private final @Nullable Exact maxSpace;
  private final List<Closure> stack = new ArrayList<>();
  private final long[] counts = new long[Transition.values().length];
  private @Nullable Environment environment;
  private @Nullable Chain ahead;
  private Exact skipped = Exact.ZERO;
  private boolean inInput;
  private Size stackSize = Size.ZERO;
  private Peak peak = Peak.of(Size.ZERO);
  private Exact time = Exact.ZERO;

  /**
   * @param inputSite the application whose argument is the input of split space
   * @param skips whether it may pass over states that nobody looks at
   */
  public Kam(
      Term term,
      Term.@Nullable App inputSite,
      Predicate<Term> marked,
      boolean split,
      boolean skips,
      @Nullable BigInteger maxSpace) {
    super(term, marked);
    this.inputSite = inputSite;
    this.split = split;
    this.skips = skips;
    this.maxSpace = maxSpace == null ? null : Exact.of(maxSpace);
  }

  @Override
  void step() {
    counts[Objects.requireNonNull(next()).ordinal()]++;
    switch (term) {
      case Term.App app -> { // sea
        var argument = new Closure(app.argument(), environment, inInput || app == inputSite);
        stack.add(argument);
        stackSize = stackSize.plus(argument.size);
        term = app.function();
      }
      case Term.Lam lam -> { // β
        Closure argument = stack.removeLast();
        stackSize = stackSize.minus(argument.size);
        environment = new Environment(lam.name(), argument, environment);
        term = lam.body();
      }
      case Term.Var variable -> enter(lookup(environment, variable.index())); // sub
      case Term.Free free -> throw new IllegalStateException("paused at " + free.name());
    }
    peak = peak.max(Peak.of(size()));
    time = time.plus(size().total());
  }

  private void enter(Closure closure) {
    environment = closure.environment;
    inInput = closure.input;
    term = closure.term;
    ahead = closure.chain;
  }

  /** Along a chain the state only shrinks, so it has no peak and passes no space limit. */
  @Override
  Exact skip(@Nullable Exact most) {
    Chain chain = ahead;
    if (!skips || chain == null || (most != null && chain.length.exceeds(most))) {
      return Exact.ZERO;
    }
    enter(chain.end);
    skipped = skipped.plus(chain.length);
    time = time.plus(chain.sizes).plus(chain.length.times(stackSize.total()));
    return chain.length;
  }

  private static Closure lookup(@Nullable Environment environment, int index) {
    Environment entry = Objects.requireNonNull(environment);
    for (int i = 0; i < index; i++) {
      entry = Objects.requireNonNull(entry.rest);
    }
    return entry.closure;
  }

  private @Nullable Transition next() {
    return switch (term) {
      case Term.App _ -> Transition.SEA;
      case Term.Lam _ -> stack.isEmpty() ? null : Transition.BETA;
      case Term.Var _ -> Transition.SUB;
      case Term.Free _ -> null;
    };
  }

  private static Size sizeOf(@Nullable Environment environment) {
    return environment == null ? Size.ZERO : environment.size;
  }

  private Size size() {
    return sizeOf(environment).plus(stackSize);
  }

  private static List<ClosureView.Binding> bindings(@Nullable Environment environment) {
    var bindings = new ArrayList<ClosureView.Binding>();
    for (Environment entry = environment; entry != null; entry = entry.rest) {
      bindings.add(new ClosureView.Binding(bindings.size(), entry.name, entry.closure));
    }
    return bindings;
  }

  @Override
  public Status status() {
    return maxSpace != null && size().total().exceeds(maxSpace) ? Status.TOO_LARGE : super.status();
  }

  @Override
  public int depth() {
    return stack.size();
  }

  @Override
  public Costs costs() {
    var byKind = new LinkedHashMap<Transition, BigInteger>();
    MachineKind.KAM
        .transitions()
        .forEach(kind -> byKind.put(kind, BigInteger.valueOf(counts[kind.ordinal()])));
    byKind.merge(Transition.SUB, skipped.toBigInteger(), BigInteger::add);
    return new Costs(
        byKind,
        peak.total().toBigInteger(),
        time.toBigInteger(),
        split ? Split.of(peak.split()) : null);
  }

  @Override
  public void restartPeak() {
    peak = Peak.of(Size.ZERO);
  }

  @Override
  public StateView view() {
    BigInteger total = size().total().toBigInteger();
    return new StateView(
        term,
        bindings(environment),
        stack.reversed(),
        total,
        split ? Split.of(size()) : null,
        next());
  }

  /** Without collection, an endless run builds ever deeper closures: no state comes again. */
  @Override
  public BooleanSupplier remember() {
    return () -> false;
  }
}
