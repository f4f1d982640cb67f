package lam.launcher.options;

import picocli.CommandLine.Option;

/** Whether η counts beside β. */
public final class EtaOption {
  @Option(names = "--eta", description = "Also use the eta rule: \\x.f x is f.")
  public boolean given;
}
