package lam.launcher.commands;

import lam.launcher.console.ConsoleHost;
import lam.launcher.console.Session;
import lam.service.Evaluator;
import lam.service.Program;
import lam.service.Report;
import lam.service.Settings;
import lam.syntax.Definitions;

/**
 * A program that is ready to run.
 *
 * @param firstInput the input that comes before standard input
 */
record Job(Program program, byte[] firstInput, Definitions definitions) {
  static Job of(Program program) {
    return new Job(program, new byte[0], new Definitions(false));
  }

  /** Runs it at the console. */
  Report run(Settings settings, Session session) {
    Evaluator evaluator = session.evaluator();
    evaluator.publish(definitions.own());
    
    return ConsoleHost.serve(
        session.console(), firstInput,  host -> evaluator.run(program, settings, host));
  }
}
