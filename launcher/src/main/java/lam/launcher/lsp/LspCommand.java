package lam.launcher.lsp;

import java.nio.file.Path;
import java.util.ServiceLoader;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.Usage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lam lsp}. The start script puts the server on the module path for this command alone. */
@Command(description = "Serve an editor by the Language Server Protocol.")
public final class LspCommand implements Action {
  @Option(
      names = "--stdio",
      description = "Use standard input and output, as always. Some editors pass this.")
  boolean stdio;

  @Override
  public Status run(Session session) {
    session.refuseTools("lam lsp");
    LspService server =
        ServiceLoader.load(LspService.class)
            .findFirst()
            .orElseThrow(() -> Usage.fault("this installation has no language server", null));
    Console console = session.console();
    if (console.terminals().in()) {
      throw Usage.fault("lam lsp talks to an editor", "have your editor start it");
    }
    // The start script sets this property to a folder that only the user can write to.
    Path cache = Path.of(System.getProperty("polyglot.engine.userResourceCache", ""));
    return server.serve(console.in(), console.out(), cache) ? Status.DONE : Status.FAULTY;
  }
}
