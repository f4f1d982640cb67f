package lam.launcher.options;

import lam.cost.Share;
import lam.launcher.console.Session;
import lam.request.MachineKind;
import lam.request.Settings;
import lam.types.TypeSystem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which machine runs, what it counts, and when it stops. */
public final class MachineOptions {
  @Option(
      names = "--machine",
      paramLabel = "MACHINE",
      description = "space-kam (the default), kam, or reduce: weak head reduction.")
  public MachineKind kind = MachineKind.SPACE_KAM;

  @Mixin public SplitOption split = new SplitOption();

  @Mixin public LimitOptions limits = new LimitOptions();

  /** The types that follow this machine. */
  public TypeSystem system() {
    Usage.exclude(
        kind == MachineKind.KAM && split.given,
        "typing",
        "--machine kam --split",
        "multi types have no indices");
    return kind == MachineKind.KAM ? TypeSystem.MULTI : split.system();
  }

  /** The settings of a weak head run. */
  public Settings settings() {
    boolean reduce = kind == MachineKind.REDUCE;
    String reason = "reduction has no closures to count";
    Usage.exclude(reduce && split.given, "--split", "--machine reduce", reason);
    Usage.exclude(reduce && limits.maxSpace != null, "--max-space", "--machine reduce", reason);
    return new Settings(kind, split.measure(), Share.WHERE_IT_PAYS, limits.limits(), false, null);
  }

  /** The same, sharing if asked to. */
  public Settings settings(Share where, Session session) {
    boolean share = where == Share.EVERYWHERE;
    Usage.exclude(
        share && kind != MachineKind.SPACE_KAM,
        "--share",
        "--machine " + Converters.spelling(kind),
        "only the Space KAM shares");
    if (share || kind != MachineKind.SPACE_KAM) {
      session.refuseTools(share ? "--share" : "--machine " + Converters.spelling(kind));
    }
    return settings().sharing(where);
  }
}
