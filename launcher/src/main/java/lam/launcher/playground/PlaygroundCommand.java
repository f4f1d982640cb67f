package lam.launcher.playground;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.OutputFile;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.Usage;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lam playground}. The page is built beforehand, and the start script says where it is. */
@Command(description = "Write one HTML page that runs lam in a browser.")
public final class PlaygroundCommand implements Action {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file. A failure leaves the old one as it was.")
  private @Nullable String file;

  @Override
  public Status run(Session session) {
    session.refuseTools("lam playground");
    Console console = session.console();
    if (file != null && !file.equals("-")) {
      return OutputFile.write(console, file, PlaygroundCommand::write);
    } else if (console.terminals().out()) {
      throw Usage.fault("the playground needs a file", "add -o lam.html");
    }
    return write(console.out());
  }

  private static Status write(Sink out) {
    byte[] page;
    try {
      page = Files.readAllBytes(Path.of(System.getProperty("lam.lib", ""), "playground.html"));
    } catch (IOException e) {
      throw Usage.fault(
          "cannot read this installation's playground: " + Fault.reason(e),
          "in a checkout, ./lam playground builds it");
    }
    out.write(page, 0, page.length);
    out.flush();
    return Status.DONE;
  }
}
