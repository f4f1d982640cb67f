package lam.launcher.options;

import lam.cost.Share;
import picocli.CommandLine.Option;

/** Call by need, with the figures of call by name. Without these, a run shares where that pays. */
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
