package lam.launcher.options;

import lam.cost.MachineKind;
import lam.cost.MachineKind.Ability;
import lam.cost.Measure;
import lam.cost.Share;
import lam.launcher.console.Session;
import lam.request.Settings;
import lam.term.Keyword;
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

  /** For a command that looks at the nodes, which the plain KAM and reduction do not have. */
  public void requireNodes(String command, String reason) {
    Usage.exclude(!kind.hasNodes(), "--machine " + Keyword.of(kind), command, reason);
  }

  /** Refuses an option, if it is given, that needs what the machine cannot do. */
  public void refuse(boolean given, String option, Ability ability) {
    Usage.refuse(given, option, "--machine " + Keyword.of(kind), kind.whyNo(ability));
  }

  /** The types that follow this machine, or the usual ones if none do. */
  public TypeSystem system() {
    MachineKind typed = settings().machine().has(Ability.TYPES) ? kind : MachineKind.SPACE_KAM;
    TypeSystem plain = TypeSystem.of(typed, false).orElseThrow();
    Usage.refuse(
        split,
        "typing",
        "--machine " + Keyword.of(kind) + " --split",
        plain.whyNo(TypeSystem.Ability.SPLIT));
    return TypeSystem.of(typed, split).orElseThrow();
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
    if (share || !kind.hasNodes()) {
      session.refuseTools(share ? "--share" : "--machine " + Keyword.of(kind));
    }
    return settings().sharing(where);
  }

  /** Refuses an option, if it is given, that needs what the types of this run cannot do. */
  public void refuse(boolean given, String option, TypeSystem system, TypeSystem.Ability ability) {
    String chosen =
        system.machine() == kind ? "--machine " + Keyword.of(kind) : "--system " + system.key();
    Usage.refuse(given, option, chosen, system.whyNo(ability));
  }
}
