package lam.analysis.bound;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.FrozenStore;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Holes;
import lam.analysis.frozen.Monitor;
import lam.analysis.frozen.Walker;
import lam.analysis.growth.RealRuns;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.nodes.CodeTable;
import lam.request.Io;
import lam.request.Program;
import lam.request.Settings;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.Family;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * What the search is asked: the space of a program on a family of inputs or, without a family, the
 * space of its one run.
 *
 * @param settings the machine, the goal, and the limits of the search
 * @param checksOutput whether frozen runs stop at malformed output, as real ones do. By default
 *     they go on, because a certificate speaks of the machine alone, which knows nothing of output
 */
record BoundProblem(
    Program program, InputFamilies inputs, Settings settings, boolean checksOutput) {
  /** Refuses a machine or a goal that no analysis of all runs follows. */
  static void requireSupported(InputFamilies inputs, Settings settings) {
    String machine = "the machine " + Keyword.of(settings.machine());
    boolean isStream = inputs.output() != null;
    if (!settings.machine().hasNodes()) {
      throw refusal(
          machine + " has no bound", "the search follows space-kam, by-need and by-value");
    } else if (isStream && !settings.machine().has(MachineKind.Ability.IO)) {
      throw refusal(machine + " has no streams", settings.machine().whyNo(MachineKind.Ability.IO));
    } else if (isStream && (settings.normalize() || settings.as() != null)) {
      throw refusal("a run on streams has no normal form or data", "its result is the output");
    } else if (settings.normalize() && settings.as() != null) {
      throw refusal(
          "a bound cannot cover both a normal form and its data",
          "the data would be read from code that differs for each input; ask for one of the two");
    }
  }

  private static Fault refusal(String message, @Nullable String hint) {
    return new Fault(Fault.Kind.USAGE, message, hint);
  }

  /** An initial state, the walker that gives its successors, and the holes of its input. */
  record Start(Walker walker, FrozenState state, @Nullable InputHoles inputs) {}

  /** The search takes one input at most. */
  @Nullable Family family() {
    return inputs.count() == 0 ? null : inputs.families().getFirst();
  }

  BoundProblem checkingOutput() {
    return new BoundProblem(program, inputs, settings, true);
  }

  /** Tells how the program's output is written, or gives null if its result is not output. */
  @Nullable Io io() {
    Family output = inputs.output();
    return output == null ? program.io() : Io.of(output);
  }

  /**
   * Gives the whole term that runs on an input. For streams it is {@code Print (program input)}.
   */
  Program on(@Nullable Term input) {
    return input == null ? program : RealRuns.applied(program, List.of(input), inputs.output());
  }

  /** Gives the settings of a real run with this problem's machine and goal. */
  Settings realRun(Settings.Limits limits) {
    return Settings.of(Measure.SIZES, limits)
        .on(settings.machine())
        .goingOn(settings.normalize(), settings.as());
  }

  /** Tells whether the user has set a space limit, and this space is beyond it. */
  boolean exceedsSpaceLimit(Exact space) {
    BigInteger limit = settings.limits().maxSpace();
    return limit != null && space.exceeds(Exact.of(limit));
  }

  /** Applies the program to a hole. {@code holes} decides which inputs the hole stands for. */
  Start start(FrozenStore store, Function<Family, InputHoles> holes) {
    Family family = family();
    InputHoles chosen = family == null ? null : holes.apply(family);
    var text = CodeTable.Text.of(on(chosen == null ? null : chosen.start()).term(), null);
    var table = new CodeTable(text, settings.machine(), Measure.SIZES, null);
    // Normal forms and data are always read by name.
    CodeTable byName =
        settings.machine().isByValue()
            ? new CodeTable(text, MachineKind.SPACE_KAM, Measure.SIZES, null)
            : table;
    Io checked = checksOutput ? io() : null;
    Monitor monitor = checked == null ? Monitor.NONE : new OutputMonitor(checked);
    boolean goesOn = settings.as() != null || settings.normalize();
    Goal goal =
        checked != null ? Goal.writing(0) : goesOn ? Goal.of(settings.as()) : Goal.WEAK_HEAD;
    return new Start(
        new Walker(store, chosen == null ? Holes.NONE : chosen, byName, monitor),
        FrozenState.start(store.closure(table.start(), List.of()), goal),
        chosen);
  }
}
