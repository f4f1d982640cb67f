package lam.machine;

/**
 * All that a transition can do to a state. The nodes are written against this, and so run on real
 * closures as well as on symbols that stand for them.
 *
 * <p>The environment lies in numbered slots. Restricting it, e|t, takes no step: the nodes that
 * follow never read the other slots.
 *
 * @param <C> what a closure is
 */
public interface Store<C> {
  C lookup(int slot);

  void bind(int slot, C closure);

  void push(C closure);

  C pop();

  /** The closure of {@code code} over the variables in these slots. It is not yet in the state. */
  C close(Code code, int[] slots);

  /** Goes on with a closure's term and environment. The closure's own pointer leaves the state. */
  void enter(C closure);

  /**
   * By need: pops an update marker, and writes the closure of {@code value} over these slots into
   * its cell. Only a store with a heap has markers.
   */
  default void update(Code value, int[] slots) {
    throw new IllegalStateException("this store has no heap");
  }

  /** The state holds a closure once more. */
  void gain(C closure);

  /** The state holds a closure once less. */
  void lose(C closure);

  /** The state has one more pointer to code. */
  void gainPointer(Code code);
}
