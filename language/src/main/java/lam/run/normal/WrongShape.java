package lam.run.normal;

import java.util.List;
import lam.machine.Closure;

/** Leaves a run whose result is not the data that was asked for. The place is found afterwards. */
public final class WrongShape extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String hint;
  private final transient Closure part;
  private final transient List<Closure> around;

  /**
   * Records the mismatch.
   *
   * @param message the text that goes before the misshapen part
   * @param around the closures of the data that encloses the part, starting with the whole result
   */
  WrongShape(String message, String hint, Closure part, List<Closure> around) {
    super(message, null, false, false);
    this.hint = hint;
    this.part = part;
    this.around = List.copyOf(around);
  }

  public String hint() {
    return hint;
  }

  public Closure part() {
    return part;
  }

  public List<Closure> around() {
    return around;
  }
}
