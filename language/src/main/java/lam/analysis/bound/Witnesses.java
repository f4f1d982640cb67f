package lam.analysis.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.request.Bound.Witness;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.run.Engine;
import lam.run.profile.Profiler;
import lam.term.Diagnostic;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Term;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/** Real runs of the program. They are the engine's, so lam replays them to the same figures. */
final class Witnesses {
  /** So many runs show growth. */
  private static final int SHOWN = 4;

  /** The most constructors of an input that is made longer: it must fit on a command line. */
  private static final int MAX_INPUT = 30_000;

  private static final long MAX_STEPS = 1L << 27;

  private final Question question;
  private final Engine engine;
  private @Nullable Witness worst;
  private @Nullable Diagnostic fault;

  Witnesses(Question question, Engine engine) {
    this.question = question;
    this.engine = engine;
  }

  /** The run with the most space so far. */
  @Nullable Witness worst() {
    return worst;
  }

  Exact most() {
    return worst == null ? Exact.ZERO : Exact.of(worst.space());
  }

  /** The first error that a run has ended in. */
  @Nullable Diagnostic fault() {
    return fault;
  }

  private Settings limited(long steps) {
    Settings asked = question.settings();
    var limits = new Settings.Limits(BigInteger.valueOf(steps), null, false);
    return Settings.of(Measure.SIZES, limits)
        .on(asked.machine())
        .goingOn(asked.normalize(), asked.as());
  }

  /** The whole run on a finite word if it ends soon, and else its first so many transitions. */
  Witness follow(Word word, long steps) {
    Witness whole = run(word, 4 * steps + 10_000, false);
    return whole.steps().longValueExact() < 4 * steps + 10_000
        ? noted(whole)
        : run(word, steps, true);
  }

  /**
   * Without inputs there is one run, which the engine makes far faster than a search. Tells whether
   * it halts or cycles before the host stops it. It is then the worst run.
   */
  boolean finishes(Host host) {
    Settings asked = question.settings();
    Settings whole = Settings.DEFAULT.on(asked.machine()).goingOn(asked.normalize(), asked.as());
    Report report;
    try {
      report = engine.run(question.program(), whole, host);
    } catch (Fault _) {
      return false;
    }
    if (report.ending() != Ending.HALTED && report.ending() != Ending.CYCLE) {
      return false;
    }
    Costs costs = Objects.requireNonNull(report.allCosts());
    worst = new Witness(null, 0, "", costs.transitions(), Objects.requireNonNull(costs.space()));
    return true;
  }

  private Witness noted(Witness run) {
    worst = worst == null || run.space().compareTo(worst.space()) > 0 ? run : worst;
    return run;
  }

  private Witness run(Word word, long steps, boolean counts) {
    Family family = question.family();
    Grammar grammar = family == null ? null : new Grammar(family);
    Term input = grammar == null ? null : grammar.term(word);
    String spelling = grammar == null || input == null ? "" : grammar.spelling(word, input);
    Costs costs = costsBeforeFault(question.on(input), steps, spelling);
    var run =
        new Witness(
            input,
            grammar == null || input == null ? 0 : grammar.length(word, input),
            spelling,
            costs.transitions(),
            Objects.requireNonNull(costs.space()));
    return counts ? noted(run) : run;
  }

  /** A run may end in an error, if its output or its data is malformed. It counts up to there. */
  private Costs costsBeforeFault(Program program, long steps, String spelling) {
    Costs costs = new Costs(Map.of(), BigInteger.ZERO, null, null);
    for (long good = -1, bad = steps + 1, next = steps; good + 1 < bad; next = (good + bad) / 2) {
      try {
        Report report = engine.run(program, limited(next), Host.NONE);
        if (report.ending() == Ending.OUT_OF_MEMORY) {
          throw new OutOfMemoryError();
        }
        costs = Objects.requireNonNull(report.allCosts());
        good = next;
      } catch (Fault error) {
        String where = spelling.isEmpty() ? "" : "on the input " + spelling + ", ";
        Diagnostic said = error.diagnostic();
        fault = fault != null ? fault : said.saying(where + said.message());
        bad = next;
      }
    }
    return costs;
  }

  /**
   * The last few runs that take more space than all before, as a word goes round its loop more and
   * more often, and the run gets longer with it.
   *
   * @param steps about the transitions of one round
   * @param rounds the most; without it, the first few such runs are enough, up to one that passes
   *     the space limit
   */
  List<Witness> growing(Word word, long steps, OptionalInt rounds) {
    var records = new ArrayList<Witness>();
    for (int times = 1; times <= rounds.orElse(1 << 24) && steps * times <= MAX_STEPS; times *= 2) {
      // Rounds may get longer, and a run that ends by itself makes the clearest witness.
      long allowed = word.loop() == Word.FINITE ? steps * times : 16 * steps * times;
      Witness run = run(word.repeated(times), Math.min(allowed, MAX_STEPS), true);
      if (records.isEmpty() || run.space().compareTo(records.getLast().space()) > 0) {
        records.add(run);
      } else if (rounds.isPresent() && 4 * times > rounds.getAsInt()) {
        return List.of();
      }
      Term input = run.input();
      BigInteger most = question.settings().limits().maxSpace();
      boolean isLargeEnough = most == null || run.space().compareTo(most) > 0;
      if ((rounds.isEmpty() && records.size() > SHOWN && isLargeEnough)
          || run.space().bitLength() > Long.SIZE
          || (input != null && word.loop() != Word.FINITE && 2 * input.cappedSize() > MAX_INPUT)) {
        break;
      }
    }
    return List.copyOf(records.subList(Math.max(0, records.size() - SHOWN), records.size()));
  }

  /** The closures at the peak of a run. */
  List<SpaceProfile.Holder> holders(Witness run) {
    Settings settings = limited(run.steps().longValueExact());
    if (!settings.machine().has(MachineKind.Ability.TOTAL_PROFILE)) {
      settings = settings.goingOn(false, null);
    }
    return new Profiler(engine, question.on(run.input()), settings, Host.NONE).profile().holders();
  }
}
