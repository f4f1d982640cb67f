package lam.launcher.options;

import java.util.ArrayList;
import java.util.List;
import lam.launcher.console.Session;
import lam.request.Glossary;
import lam.request.Program;
import lam.request.Request;
import lam.request.Watch;
import picocli.CommandLine.Option;

/** The definitions whose calls are printed. */
public final class WatchOption {
  @Option(
      names = "--watch",
      paramLabel = "NAME",
      split = ",",
      description = "Print each call of this definition, with its arguments, on standard error.")
  public List<String> names = new ArrayList<>();

  public List<Watch> of(Program program, Glossary glossary, Request request, Session session) {
    if (names.isEmpty()) {
      return List.of();
    }
    request.requireNodes("--watch", "space-kam makes the same calls");
    session.refuseTools("--watch");
    return names.stream().flatMap(name -> Watch.of(name, glossary, program).stream()).toList();
  }
}
