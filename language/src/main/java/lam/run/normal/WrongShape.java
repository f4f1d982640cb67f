package lam.run.normal;

import java.util.List;
import lam.machine.Closure;

/** A part of a result is not the data that was asked for. */
public final class WrongShape extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String hint;
  private final transient Closure part;
  private final transient List<Closure> around;

  /**
   * @param message what stands before the part
   * @param around the closures of the data that it lies in, the whole result first
   */
  public WrongShape(String message, String hint, Closure part, List<Closure> around) {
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
