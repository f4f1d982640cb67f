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

/** A closure (t, e) of a {@link FrozenState}. */
public abstract class FrozenClosure implements ClosureView {
  /** The origin of a free name that means something of its own. All other names count as one. */
  public interface Meaning {}

  protected FrozenClosure() {}

  /** A closure of the real machine. Its entries are taken over when they are asked for. */
  public static FrozenClosure of(Closure real) {
    return new Real(real);
  }

  public abstract Block code();

  /** Entry {@code i} of the environment, innermost binder first. */
  public abstract FrozenClosure entry(int i);

  /** The paper's |c| in a store that {@linkplain FrozenStore#interning interns}, and else 0. */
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

  /** Whether the code is a free name that the machine treats like any other. */
  public static boolean isPlainName(Code code) {
    return code.term() instanceof Term.Free name
        && !(name.origin() instanceof Meaning)
        && !(name.origin() instanceof Family.Hole)
        && !Unread.is(name);
  }

  /** Whether the machine does the same in both. */
  public static boolean isSameCode(Code one, Code other) {
    return one == other || (isPlainName(one) && isPlainName(other) && one.waits() == other.waits());
  }

  /** One that a {@link FrozenStore} has made. */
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
