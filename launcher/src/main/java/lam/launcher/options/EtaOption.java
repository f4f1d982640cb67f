package lam.launcher.options;

import lam.request.Settings;
import picocli.CommandLine.Option;

/** Whether η counts beside β. */
public final class EtaOption {
  @Option(names = "--eta", description = "Also use the eta rule: \\x.f x is f.")
  public boolean given;

  /** The settings of a run, whose normal form is then one for η too. */
  public Settings after(Settings settings) {
    if (given && !settings.normalize()) {
      throw Usage.fault("--eta needs --normalize", "its steps start from the normal form");
    }
    return settings.withEta(given);
  }
}
