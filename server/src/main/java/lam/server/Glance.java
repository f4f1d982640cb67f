package lam.server;

import java.math.BigInteger;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import lam.answer.Answers;
import lam.cost.Costs;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.term.Term;
import lam.view.names.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The value and the costs of a closed term, as far as a short run finds them.
 *
 * @param value the normal form in the user's names, or null if it was not reached
 * @param costs the figures in words, or why there are none
 * @param endless the proof that the term has not even a weak head normal form
 */
record Glance(@Nullable String value, String costs, @Nullable Endless endless) {
  /** So many transitions take a few tens of milliseconds, which a hover can wait. */
  private static final BigInteger STEPS = BigInteger.valueOf(1_000_000);

  /** A few transitions can still have a huge result, so the clock limits the run too. */
  private static final Duration TIME = Duration.ofSeconds(2);

  /** Runs a program. Its value is not called {@code name}, which would tell nothing. */
  static Glance of(Program program, String name, Reading reading, BooleanSupplier isUnwanted) {
    var request = new Request(EditorWording.WORDING);
    request.normalize = true;
    request.maxSteps = STEPS;
    try {
      Report run = new Answers().run(program, request.settings(), Deadline.ofRun(isUnwanted, TIME));
      Term result = run.result();
      Costs total = run.total();
      Costs weak = run.costs();
      if (run.ending() == Ending.HALTED && result != null && total != null) {
        Vocabulary names = Vocabulary.of(reading.index().suite().glossary()).without(name);
        return new Glance(names.brief(result, Checks.STYLE.printer()), words(total), null);
      } else if (!run.inWeakRun() && weak != null) {
        // A recursive function has no normal form, and that is no mistake.
        return new Glance(null, words(weak) + " to the weak head normal form", null);
      }
      String why = run.isEndless() ? "the run never ends" : "no value was found quickly";
      return new Glance(null, why, run.endless());
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Glance(null, Failures.asFault(e).diagnostic().message(), null);
    }
  }

  private static String words(Costs costs) {
    return "space %s, time %s, transitions %s, β steps %s"
        .formatted(costs.space(), costs.time(), costs.transitions(), costs.beta());
  }
}
