package lam.machine;

/** A closure's run to an abstraction: the closure that it came to, and its figures. */
public record Memo(Closure result, Tally run) {
  /** A new memo that knows nothing. It serves to mark closures. */
  public static Memo blank() {
    return new Memo(Closure.NONE, new Tally(Lane.PLAIN, null));
  }

  public boolean isBlank() {
    return result == Closure.NONE;
  }
}
