package lam.run.normal;

import java.util.List;
import lam.cost.ClosureView;

/** Leaves a run whose result is not the data that was asked for. The place is found afterwards. */
public final class WrongShape extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String hint;
  private final transient ClosureView part;
  private final transient List<ClosureView> around;

  /**
   * Records the mismatch.
   *
   * @param message the text that goes before the misshapen part
   * @param around the closures of the data that encloses the part, starting with the whole result
   */
  WrongShape(String message, String hint, ClosureView part, List<? extends ClosureView> around) {
    super(message, null, false, false);
    this.hint = hint;
    this.part = part;
    this.around = List.copyOf(around);
  }

  public String hint() {
    return hint;
  }

  public ClosureView part() {
    return part;
  }

  public List<ClosureView> around() {
    return around;
  }
}
