package lam.view.scale;

/** The rates of growth that a fit can name. */
public enum Growth {
  CONSTANT("constant"),
  LOG("log"),
  LINEAR("linear"),
  N_LOG_N("n log n"),
  QUADRATIC("quadratic"),
  CUBIC("cubic"),
  EXPONENTIAL("exponential"),
  UNCLEAR("unclear");

  private final String label;

  Growth(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
