package lam.machine;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.data.ClosureView;
import lam.syntax.Names;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A closure (t, e) with dom e = fv t. It is flat: the first four entries are fields, and the others
 * an array. Closures are shared in memory, but each knows its size as if nothing were shared.
 */
public sealed class Closure implements ClosureView permits WideClosure, MemoClosure {
  /** Fills the fields that a closure does not need. Its size is 0, so sums need no case for it. */
  public static final Closure NONE = new Closure();

  /** The paper's |c| = 1 + |e|. The subclasses hold sizes that one {@code long} cannot. */
  final long size;

  // These change in one case only: when input is read, its placeholder becomes the list.
  // Compiled code never has a placeholder as a constant.
  @CompilationFinal Code code;
  Closure first;
  Closure second;

  final Closure third;
  final Closure fourth;
  final Closure @Nullable [] others;

  @SuppressWarnings("NullAway.Init") // NONE is never entered or shown, so it needs no code.
  private Closure() {
    size = 0;
    first = this;
    second = this;
    third = this;
    fourth = this;
    others = null;
  }

  /** The closure (t, ε). */
  Closure(Code code) {
    this(code, 1, NONE, NONE);
  }

  /** Most closures have no more than two entries. */
  Closure(Code code, long size, Closure first, Closure second) {
    this.code = code;
    this.size = size;
    this.first = first;
    this.second = second;
    third = NONE;
    fourth = NONE;
    others = null;
  }

  /** The closure (t, e|t), where {@code captured} lists the slots of fv t. */
  Closure(Code code, long size, Slots captured, Store store) {
    this.code = code;
    this.size = size;
    first = store.lookup(captured.first);
    second = store.lookup(captured.second);
    third = store.lookup(captured.third);
    fourth = store.lookup(captured.fourth);
    others = captured.count > Slots.INLINE ? gather(captured.others, store) : null;
  }

  @ExplodeLoop
  private static Closure[] gather(int[] slots, Store store) {
    var closures = new Closure[slots.length];
    for (int i = 0; i < slots.length; i++) {
      closures[i] = store.lookup(slots[i]);
    }
    return closures;
  }

  public final Code code() {
    return code;
  }

  /** Entry {@code i} of the environment, innermost binder first. */
  public final Closure entry(int i) {
    return switch (i) {
      case 0 -> first;
      case 1 -> second;
      case 2 -> third;
      case 3 -> fourth;
      default -> Objects.requireNonNull(others)[i - Slots.INLINE];
    };
  }

  public final List<Closure> entries() {
    var entries = new Closure[code.freeIndices().length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = entry(i);
    }
    return List.of(entries);
  }

  /** Turns a placeholder for input into the closed code that was read. Its size stays 1. */
  public final void become(Code list, Closure head, Closure tail) {
    code = list;
    first = tail;
    second = head;
  }

  @Override
  public final Term term() {
    return code.term();
  }

  @Override
  public final List<Binding> environment() {
    int[] indices = code.freeIndices();
    List<String> names = Names.distinct(code.names());
    var environment = new ArrayList<Binding>(indices.length);
    for (int i = 0; i < indices.length; i++) {
      environment.add(new Binding(indices[i], names.get(i), entry(i)));
    }
    return environment;
  }
}
