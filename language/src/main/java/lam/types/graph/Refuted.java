package lam.types.graph;

/** A claim of a proof does not hold. The message says which claim, and where it stands. */
public final class Refuted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refuted(String message) {
    super(message, null, false, false);
  }

  public static void unless(boolean holds, String problem) {
    if (!holds) {
      throw new Refuted(problem);
    }
  }

  /** The same problem, with the place in the proof at which it was found. */
  Refuted at(String place) {
    return new Refuted(place + ": " + getMessage());
  }
}
