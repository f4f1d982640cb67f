package lam.analysis.bound;

import java.util.List;
import java.util.function.Function;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.FrozenStore;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Holes;
import lam.analysis.frozen.Walker;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.nodes.CodeTable;
import lam.request.Io;
import lam.request.Program;
import lam.request.Settings;
import lam.run.drive.Print;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/**
 * What is asked: the space of a program on a family of inputs, or of its one run.
 *
 * @param settings the machine, the goal, and the limits of the search
 */
record Question(Program program, @Nullable Family family, Settings settings) {
  Question {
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

  /** The first state of the runs on some inputs, and who takes it further. */
  record Start(Walker walker, FrozenState state, @Nullable Inputs inputs) {}

  /** The term that runs on an input. */
  Program on(@Nullable Term input) {
    if (input == null) {
      return program;
    }
    Program applied = Program.applied(program.term(), input, program.home());
    Io io = family == Family.BITS ? Io.BITS : family == Family.BYTES ? Io.BYTES : null;
    return io == null ? applied : Print.around(applied, io);
  }

  Start start(FrozenStore store, Function<Family, Inputs> choice) {
    Inputs inputs = family == null ? null : choice.apply(family);
    var text = CodeTable.Text.of(on(inputs == null ? null : inputs.start()).term(), null);
    var table = new CodeTable(text, settings.machine(), Measure.SIZES, null);
    CodeTable byName =
        settings.machine().isByValue()
            ? new CodeTable(text, MachineKind.SPACE_KAM, Measure.SIZES, null)
            : table;
    Goal goal =
        settings.as() != null || settings.normalize() ? Goal.of(settings.as()) : Goal.WEAK_HEAD;
    return new Start(
        new Walker(store, inputs == null ? Holes.NONE : inputs, byName),
        FrozenState.start(store.closure(table.start(), List.of()), goal),
        inputs);
  }
}
