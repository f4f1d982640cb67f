package lam.derive;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.EventBinding;
import com.oracle.truffle.api.instrumentation.EventContext;
import com.oracle.truffle.api.instrumentation.ExecutionEventNode;
import com.oracle.truffle.api.instrumentation.Instrumenter;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.StandardTags;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Literal;
import lam.machine.watched.StatementNode;
import lam.machine.watched.Watched;
import lam.request.TypedRun;
import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Attaches to every transition node, and reports each visit to the recorder of its run. */
final class NodeWatch {
  private final Thread owner = Thread.currentThread();
  private final TypeSystem system;
  private final EventBinding<?> binding;
  private @Nullable Literal machine;
  private @Nullable Recorder recorder;

  /** Whether the system follows another machine than the one that runs, as multi types do. */
  private boolean rerun;

  NodeWatch(Instrumenter instrumenter, TypeSystem system) {
    this.system = system;
    binding =
        instrumenter.attachExecutionEventFactory(
            SourceSectionFilter.newBuilder().tagIs(StandardTags.StatementTag.class).build(),
            this::attach);
  }

  private @Nullable ExecutionEventNode attach(EventContext context) {
    if (!(context.getInstrumentedNode() instanceof StatementNode)) {
      return null;
    }
    return new ExecutionEventNode() {
      @Override
      protected void onEnter(VirtualFrame frame) {
        // A run by need has no types.
        if (Watched.machineOf(frame) instanceof Literal running) {
          visit(running);
        }
      }
    };
  }

  @TruffleBoundary
  private void visit(Literal running) {
    if (Thread.currentThread() != owner) {
      return;
    } else if (running != machine) {
      begin(running);
    }
    if (recorder != null && !rerun) {
      recorder.visit(running);
    } else if (recorder != null && running.isFinal()) {
      recorder.runAhead(() -> {});
    }
  }

  private void begin(Literal running) {
    machine = running;
    recorder = null;
    CodeTable table = running.table();
    Term term = table.start().term();
    boolean sameOrder = table.machine().isByValue() == system.machine().isByValue();
    if (running.meter().work() == 0 && !term.hasFreeName() && sameOrder) {
      var subject = new Subject(term, table.inputSite(), system);
      recorder = new Recorder(subject, TypedRun.USUAL_LIMIT);
      rerun = !subject.isRunBy(table);
    }
  }

  @Nullable Recorder latest() {
    return recorder;
  }

  void close() {
    binding.dispose();
    machine = null;
  }
}
