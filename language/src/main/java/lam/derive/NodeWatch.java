package lam.derive;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.EventBinding;
import com.oracle.truffle.api.instrumentation.EventContext;
import com.oracle.truffle.api.instrumentation.ExecutionEventNode;
import com.oracle.truffle.api.instrumentation.Instrumenter;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.StandardTags;
import java.util.Objects;
import lam.machine.nodes.Literal;
import lam.machine.nodes.TransitionNode;
import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Attaches to every transition node, and reports each visit to the recorder of its run. */
final class NodeWatch implements Watcher.Watch {
  private final Thread owner = Thread.currentThread();
  private final TypeSystem system;
  private final int limit;
  private final EventBinding<?> binding;
  private @Nullable Literal machine;
  private @Nullable Recorder recorder;

  NodeWatch(Instrumenter instrumenter, TypeSystem system, int limit) {
    this.system = system;
    this.limit = limit;
    binding =
        instrumenter.attachExecutionEventFactory(
            SourceSectionFilter.newBuilder().tagIs(StandardTags.StatementTag.class).build(),
            this::attach);
  }

  private @Nullable ExecutionEventNode attach(EventContext context) {
    if (!(context.getInstrumentedNode() instanceof TransitionNode node)) {
      return null;
    }
    TransitionNode.Site site = node.site();
    return new ExecutionEventNode() {
      @Override
      protected void onEnter(VirtualFrame frame) {
        visit(Objects.requireNonNull(TransitionNode.machineOf(frame)), site);
      }
    };
  }

  @TruffleBoundary
  private void visit(Literal running, TransitionNode.Site site) {
    if (Thread.currentThread() != owner) {
      return;
    }
    if (running != machine) {
      machine = running;
      Term term = running.table().start().term();
      boolean fromTheStart = running.meter().work() == 0;
      recorder =
          fromTheStart && !term.hasFreeName()
              ? new Recorder(term, running.table().inputSite(), system, limit)
              : null;
    }
    if (recorder != null) {
      recorder.visit(site.term(), site.span());
    }
  }

  @Override
  public @Nullable Recorder latest() {
    return recorder;
  }

  @Override
  public void close() {
    binding.dispose();
    machine = null;
  }
}
