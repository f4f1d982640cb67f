package lam.request;

import java.math.BigInteger;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.cost.Share;
import org.jspecify.annotations.Nullable;

/**
 * How to run a program. Front ends get settings from a {@link Request}, which checks that they go
 * together. The fields mean what the command line's options of the same names mean.
 */
public record Settings(
    MachineKind machine,
    Measure measure,
    Share share,
    Limits limits,
    boolean normalize,
    boolean eta,
    @Nullable Shape as) {

  /** When to stop a run that has not halted. */
  public record Limits(
      @Nullable BigInteger maxSteps, @Nullable BigInteger maxSpace, boolean cycleCheck) {
    public static final Limits NONE = new Limits(null, null, true);
  }

  public static final Settings DEFAULT = of(Measure.SIZES, Limits.NONE);

  /** A weak head run of the Space KAM. */
  public static Settings of(Measure measure, Limits limits) {
    return new Settings(
        MachineKind.SPACE_KAM, measure, Share.WHERE_IT_PAYS, limits, false, false, null);
  }

  /** The same run, continued to the normal form or to data. */
  public Settings goingOn(boolean toNormalForm, @Nullable Shape shape) {
    return new Settings(machine, measure, share, limits, toNormalForm, eta, shape);
  }

  /** The same run, with the type that its shape names looked up among some definitions. */
  public Settings resolved(Supplier<Glossary> glossary) {
    return as == null ? this : goingOn(normalize, as.resolved(() -> glossary.get().types()));
  }

  public Settings withEta(boolean wanted) {
    return new Settings(machine, measure, share, limits, normalize, wanted, as);
  }

  public Settings on(MachineKind kind) {
    return new Settings(kind, measure, share, limits, normalize, eta, as);
  }

  public Settings sharing(Share where) {
    return new Settings(machine, measure, where, limits, normalize, eta, as);
  }

  public Settings unmeasured() {
    return new Settings(machine, Measure.NOTHING, share, limits, normalize, eta, as);
  }

  /** Only the weak head run, on the given machine and within other limits. */
  public Settings weak(MachineKind kind, Limits other) {
    return new Settings(kind, measure, share, other, false, false, null);
  }
}
