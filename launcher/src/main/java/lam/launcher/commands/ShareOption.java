package lam.launcher.commands;

import picocli.CommandLine.Option;

/** Call by need, with the figures of call by name. */
final class ShareOption {
  @Option(names = "--share", description = "Evaluate each closure once. The figures are the same.")
  boolean given;
}
