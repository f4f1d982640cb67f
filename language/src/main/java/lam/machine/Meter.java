package lam.machine;

/**
 * Follows the size of the state, as each transition reports what it copies and drops. It also makes
 * the closures, because each kind of meter stores sizes in its own way.
 */
public interface Meter {
  /** The closure of {@code code} over the {@code captured} variables. Changes no figure. */
  Closure close(Code code, Slots captured, Store store);

  /** A closure now occurs once more in the state. */
  void gain(Closure closure);

  /** The closures of these variables now occur once more. */
  void gain(Slots variables, Store store);

  void lose(Closure closure);

  /** The state has one more pointer to code. */
  void gainPointer(Code code);

  /** The closure's own pointer goes, and its environment stays. */
  void losePointer(Closure closure);

  /** A transition has ended: its target state counts for time. */
  void tick();

  /** The state counts for space. It may be left out if the next one is no smaller. */
  void notePeak();
}
