package lam.launcher.commands;

import lam.launcher.console.ConsoleHost;
import lam.launcher.console.Session;
import lam.service.Evaluator;
import lam.service.Program;
import lam.service.Report;
import lam.service.Settings;
import lam.syntax.Definitions;

/** A program that is ready to run. */
record Job(Program program, Definitions definitions) {
  static Job of(Program program) {
    return new Job(program, new Definitions(false));
  }

  /** Runs it at the console. */
  Report run(Settings settings, Session session) {
    Evaluator evaluator = session.evaluator();
    evaluator.publish(definitions.own());
    
    return ConsoleHost.serve(
        session.console(), host -> evaluator.run(program, settings, host));
  }
}
