package lam.analysis.lazy;

import java.util.List;
import lam.analysis.frozen.Goal;
import lam.analysis.growth.RealRuns;
import lam.analysis.heap.HeapWalker;
import lam.analysis.heap.Places;
import lam.cost.Measure;
import lam.machine.heap.Heap;
import lam.machine.heap.LazyMachine;
import lam.machine.nodes.CodeTable;
import lam.request.Io;
import lam.request.Program;
import lam.request.Settings;
import lam.run.drive.Print;
import lam.run.lazy.ListedInput;
import lam.term.Term;
import lam.types.Family;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * A program on all inputs of some families, as the searches on a heap follow it.
 *
 * @param settings the machine, the goal and the limits. By name, only the input's cells are updated
 * @param checksOutput whether walks stop at malformed output, as real runs do
 */
record LazyProblem(Program program, InputFamilies inputs, Settings settings, boolean checksOutput) {
  /** How the program's output is written, or null if its result is not output. */
  @Nullable Io io() {
    Family output = inputs.output();
    return output == null ? program.io() : Io.of(output);
  }

  /** The whole term that runs on some inputs. */
  Program on(List<Term> values) {
    return RealRuns.applied(program, values, inputs.output());
  }

  LazyProblem ignoringOutput() {
    return new LazyProblem(program, inputs, settings, false);
  }

  boolean goesOn() {
    return settings.normalize() || settings.as() != null;
  }

  /** Whether the program has a stream of its own, which lies in the heap but is no family's. */
  boolean hasListedInput() {
    return ListedInput.of(program) != null;
  }

  /** A walker in the initial state, with a hole for each input. */
  HeapWalker start(Places places) {
    Io io = checksOutput ? io() : null;
    var text =
        new CodeTable.Text(
            on(places.starts()).term(),
            List.of(),
            null,
            term -> io != null && Print.markOf(term) != null);
    var table = new CodeTable(text, settings.machine(), Measure.SIZES, null);
    var machine = new LazyMachine(table, new Heap(settings.machine().isByNeed()), null);
    Goal goal = io != null ? Goal.writing(0) : goesOn() ? Goal.of(settings.as()) : Goal.WEAK_HEAD;
    return new HeapWalker(machine, places, goal, io);
  }
}
