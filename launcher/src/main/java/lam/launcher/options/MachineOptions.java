package lam.launcher.options;

import lam.cost.MachineKind;
import lam.cost.MachineKind.Ability;
import lam.cost.Measure;
import lam.cost.Share;
import lam.launcher.console.Session;
import lam.request.Settings;
import lam.types.TypeSystem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which machine runs, what it counts, and when it stops. */
public final class MachineOptions {

  @Option(
      names = "--machine",
      paramLabel = "MACHINE",
      description =
          "space-kam (the default) or by-value. Plain runs also have kam, and reduce: weak head reduction.")
  public MachineKind kind = MachineKind.SPACE_KAM;

  @Option(names = "--split", description = "Also count program and input pointers apart.")
  public boolean split;

  @Mixin public LimitOptions limits = new LimitOptions();

  public boolean isByValue() {
    return kind == MachineKind.BY_VALUE;
  }

  /** Refuses an option, if it is given, that call by value does not have. */
  public void excludeByValue(boolean given, String option, String reason) {
    Usage.exclude(given && isByValue(), option, "--machine by-value", reason);
  }

  /** For a command that looks at the nodes, which the plain KAM and reduction do not have. */
  public void requireNodes(String command, String reason) {
    Usage.exclude(!hasNodes(), "--machine " + Converters.spelling(kind), command, reason);
  }

  /** Refuses an option, if it is given, that needs what the machine cannot do. */
  public void refuse(boolean given, String option, Ability ability) {
    String reason = kind.whyNo(ability);
    if (reason != null) {
      Usage.exclude(given, option, "--machine " + Converters.spelling(kind), reason);
    }
  }

  private boolean hasNodes() {
    return kind == MachineKind.SPACE_KAM || isByValue();
  }

  /** The types that follow this machine. */
  public TypeSystem system() {
    Usage.exclude(
        kind == MachineKind.KAM && split,
        "typing",
        "--machine kam --split",
        "multi types have no indices");
    return switch (settings().machine()) {
      case KAM -> TypeSystem.MULTI;
      case BY_VALUE -> TypeSystem.BY_VALUE;
      case SPACE_KAM, REDUCE -> split ? TypeSystem.SPLIT : TypeSystem.CLOSURE;
    };
  }

  /** The settings of a weak head run. */
  public Settings settings() {
    refuse(split, "--split", Ability.SPLIT);
    refuse(limits.maxSpace != null, "--max-space", Ability.SPACE);
    return new Settings(
        kind, Measure.of(split), Share.WHERE_IT_PAYS, limits.limits(), false, false, null);
  }

  /** The same, sharing if asked to. */
  public Settings settings(Share where, Session session) {
    boolean share = where == Share.EVERYWHERE;
    refuse(share, "--share", Ability.SHARING);
    if (share || !hasNodes()) {
      session.refuseTools(share ? "--share" : "--machine " + Converters.spelling(kind));
    }
    return settings().sharing(where);
  }
}
