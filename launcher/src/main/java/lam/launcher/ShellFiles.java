package lam.launcher;

import java.util.List;
import lam.launcher.console.Console;
import lam.launcher.console.Sink;

/** Prints the man page or the shell completion, both made from the commands' own options. */
public final class ShellFiles {
  private ShellFiles() {}

  public static void main(String[] arguments) {
    Sink out = Console.ofProcess().out();
    out.print(List.of(arguments).contains("man") ? Manual.manPage() : Manual.completion());
    out.flush();
  }
}
