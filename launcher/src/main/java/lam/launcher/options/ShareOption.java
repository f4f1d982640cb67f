package lam.launcher.options;

import lam.cost.Share;
import picocli.CommandLine.Option;

/**
 * The options that force or forbid sharing, which changes the speed of a run but not its figures.
 * By default a run shares where that pays.
 */
public final class ShareOption {
  @Option(names = "--share", description = "Evaluate each closure once. The figures are the same.")
  private boolean everywhere;

  @Option(names = "--no-share", description = "Make every transition, also the repeated ones.")
  private boolean nowhere;

  public Share where() {
    Usage.exclude(everywhere && nowhere, "--share", "--no-share", "choose one");
    return everywhere ? Share.EVERYWHERE : nowhere ? Share.NOWHERE : Share.WHERE_IT_PAYS;
  }
}
