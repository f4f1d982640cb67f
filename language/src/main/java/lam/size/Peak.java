package lam.size;

/** The maxima of some sizes. Each is taken by itself, so the total is not the sum of the others. */
public record Peak(Exact total, Exact program, Exact input) {
  public static Peak of(Size size) {
    return new Peak(size.total(), size.program(), size.input());
  }

  public Peak max(Peak other) {
    return other.total.exceeds(total)
            || other.program.exceeds(program)
            || other.input.exceeds(input)
        ? new Peak(total.max(other.total), program.max(other.program), input.max(other.input))
        : this;
  }

  public Peak plus(Size size) {
    return new Peak(
        total.plus(size.total()), program.plus(size.program()), input.plus(size.input()));
  }

  public Peak minus(Size size) {
    return new Peak(
        total.minus(size.total()), program.minus(size.program()), input.minus(size.input()));
  }

  public Size split() {
    return new Size(program, input);
  }
}
