package lam.launcher.scale;

import java.math.BigInteger;
import java.util.List;
import lam.launcher.console.Session;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.types.InputFamilies;
import lam.types.graph.Potentials.AtMost;
import lam.view.scale.ProvedBounds;
import lam.view.scale.ScaleView;

/**
 * A brief attempt to prove bounds over the measurements of a program.
 *
 * @param inputs the family that the measured inputs belong to, or none if a generator makes them
 */
record QuickProof(Program program, InputFamilies inputs, Settings settings) {
  /**
   * The prover's limit, in the units of {@code lam bound --max-steps}. It is enough for a binary
   * counter, and a failure then takes a fraction of a second.
   */
  private static final BigInteger LIMIT = BigInteger.valueOf(40_000);

  /** Nothing is tried if no run has halted, or if the user has interrupted one. */
  ProvedBounds over(List<ScaleView.Row> rows, Session session) {
    if (!isCovered()
        || rows.stream().noneMatch(ScaleView.Row::halted)
        || rows.getLast().report().ending() == Ending.INTERRUPTED) {
      return ProvedBounds.NONE;
    }
    BigInteger given = settings.limits().maxSteps();
    var limits = new Settings.Limits(given == null ? LIMIT : given.min(LIMIT), null, true);
    Settings brief =
        settings.weak(settings.machine(), limits).goingOn(settings.normalize(), settings.as());
    AtMost bounds =
        session.ask(
            (requests, host) ->
                requests.growth(program, inputs, brief, true, new Host.Polling(host)).atMost());
    return new ProvedBounds(bounds, inputs.words(0));
  }

  /** The prover takes closed programs by name and by value, to a normal form or to data. */
  private boolean isCovered() {
    return inputs.count() == 1
        && !program.term().hasFreeName()
        && settings.machine().hasNodes()
        && !settings.machine().isByNeed()
        && !(settings.normalize() && settings.as() != null);
  }
}
