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
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.nodes.CodeTable;
import lam.request.Io;
import lam.request.Program;
import lam.request.Settings;
import lam.run.drive.Print;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.Family;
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
    Program program, @Nullable Family family, Settings settings, boolean checksOutput) {
  BoundProblem {
    String machine = "the machine " + Keyword.of(settings.machine());
    boolean isStream = family != null && family.isStream();
    if (!settings.machine().hasNodes()) {
      throw refusal(machine + " has no bound", "the search follows space-kam and by-value");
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

  BoundProblem checkingOutput() {
    return new BoundProblem(program, family, settings, true);
  }

  /** Tells how the program's output is written, or gives null if its result is not output. */
  @Nullable Io io() {
    return family == Family.BITS ? Io.BITS : family == Family.BYTES ? Io.BYTES : program.io();
  }

  /**
   * Gives the whole term that runs on an input. For streams it is {@code Print (program input)}.
   */
  Program on(@Nullable Term input) {
    if (input == null) {
      return program;
    }
    Program applied = Program.applied(program.term(), input, program.home());
    Io io = io();
    return io == null ? applied : Print.around(applied, io);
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
    InputHoles inputs = family == null ? null : holes.apply(family);
    var text = CodeTable.Text.of(on(inputs == null ? null : inputs.start()).term(), null);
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
        new Walker(store, inputs == null ? Holes.NONE : inputs, byName, monitor),
        FrozenState.start(store.closure(table.start(), List.of()), goal),
        inputs);
  }
}
