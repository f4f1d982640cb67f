package lam.analysis.frozen;

import java.util.Arrays;
import java.util.List;
import lam.cost.ClosureView;
import lam.cost.Unread;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.Block;
import lam.term.Exact;
import lam.term.Term;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/** An immutable closure (t, e) of a {@link FrozenState}. */
public abstract class FrozenClosure implements ClosureView {
  /**
   * Marks the origin of a free name that must be told apart from others, such as the two that read
   * data. The machine treats all other free names alike, so comparisons count those as equal.
   */
  public interface Meaning {}

  protected FrozenClosure() {}

  /** Wraps a closure of the real machine. Its entries are wrapped lazily, so this is cheap. */
  public static FrozenClosure of(Closure real) {
    return new Real(real);
  }

  public abstract Block code();

  /** Gives entry {@code i} of the environment, counting from the innermost binder. */
  public abstract FrozenClosure entry(int i);

  /**
   * Gives the paper's size |c| if the store is {@linkplain FrozenStore#interning interning}, and
   * otherwise 0.
   */
  public Exact size() {
    return Exact.ZERO;
  }

  @Override
  public final Term term() {
    return code().term();
  }

  @Override
  public final List<Binding> environment() {
    Block code = code();
    var bindings = new Binding[code.freeIndices().length];
    Arrays.setAll(bindings, i -> new Binding(code.freeIndices()[i], code.names().get(i), entry(i)));
    return Arrays.asList(bindings);
  }

  @Override
  public boolean waits() {
    return code().waits();
  }

  public final List<FrozenClosure> entries() {
    var entries = new FrozenClosure[code().freeIndices().length];
    Arrays.setAll(entries, this::entry);
    return Arrays.asList(entries);
  }

  /**
   * Tells whether the code is a free name without a special role: no hole, input or {@link
   * Meaning}.
   */
  public static boolean isPlainName(Code code) {
    return code.term() instanceof Term.Free name
        && !(name.origin() instanceof Meaning)
        && !(name.origin() instanceof Family.Hole)
        && !Unread.is(name);
  }

  /** Tells whether the machine makes the same transitions in two pieces of code. */
  public static boolean isSameCode(Code one, Code other) {
    return one == other || (isPlainName(one) && isPlainName(other) && one.waits() == other.waits());
  }

  /** A closure that a {@link FrozenStore} has made. */
  static final class Made extends FrozenClosure implements Pool.Member<Made> {
    private final Block code;
    private final FrozenClosure[] entries;
    private final Exact size;
    private final int hash;

    Made(Block code, FrozenClosure[] entries, Exact size) {
      this.code = code;
      this.entries = entries;
      this.size = size;
      int mixed = code.hashCode();
      for (FrozenClosure entry : entries) {
        mixed = Pool.mix(mixed, entry.hash());
      }
      hash = mixed;
    }

    @Override
    public Block code() {
      return code;
    }

    @Override
    public FrozenClosure entry(int i) {
      return entries[i];
    }

    @Override
    public Exact size() {
      return size;
    }

    @Override
    public int hash() {
      return hash;
    }

    @Override
    public boolean hasPartsOf(Made other) {
      return code == other.code && Arrays.equals(entries, other.entries);
    }
  }

  int hash() {
    return 0;
  }

  /** A wrapper of a real closure. Two wrappers of one closure are equal. */
  private static final class Real extends FrozenClosure {
    private final Closure real;

    Real(Closure real) {
      this.real = real;
    }

    @Override
    public Block code() {
      return (Block) real.code();
    }

    @Override
    public FrozenClosure entry(int i) {
      return new Real(real.entry(i));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Real it && it.real == real;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(real);
    }
  }
}
