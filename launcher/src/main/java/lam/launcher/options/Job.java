package lam.launcher.options;

import lam.launcher.console.ConsoleHost;
import lam.launcher.console.Session;
import lam.read.Definitions;
import lam.request.Evaluator;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;

/** A program that is ready to run. */
public record Job(Program program, Definitions definitions) {
  public static Job of(Program program) {
    return new Job(program, new Definitions(false));
  }

  /** Runs it at the console. */
  public Report run(Settings settings, Session session) {
    Evaluator evaluator = session.evaluator();
    evaluator.publish(definitions.own());

    return ConsoleHost.serve(session.console(), host -> evaluator.run(program, settings, host));
  }
}
