package lam.machine.watched;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * The body of a {@link SegmentRootNode}: executes its nodes from the machine's current one. To
 * tools it is the body of a function only where a definition starts.
 */
class SegmentNode extends ScopedNode {
  /** A call outlasts the segment that it starts with, so {@link Calls} reports its end. */
  private static final class Wrapper extends SegmentNode implements WrapperNode {
    @Child private SegmentNode delegate;
    @Child private ProbeNode probe;

    Wrapper(SegmentNode delegate, ProbeNode probe) {
      super(delegate.roots, new StatementNode[0], false);
      this.delegate = delegate;
      this.probe = probe;
    }

    @Override
    void execute(VirtualFrame frame, boolean fromStart) {
      if (fromStart) {
        Watched.of(frame).calls().announce(probe, frame.materialize());
      }
      delegate.execute(frame, fromStart);
    }

    @Override
    public Node getDelegateNode() {
      return delegate;
    }

    @Override
    public ProbeNode getProbeNode() {
      return probe;
    }
  }

  @Children private final StatementNode[] nodes;
  private final boolean entry;

  SegmentNode(Roots roots, StatementNode[] nodes, boolean entry) {
    super(roots);
    this.nodes = nodes;
    this.entry = entry;
  }

  /** A run that was interrupted in the middle of the segment goes on there. */
  void execute(VirtualFrame frame, boolean fromStart) {
    Watched run = Watched.of(frame);
    for (StatementNode node : nodes) {
      if (run.takes(node.site())) {
        node.execute(frame);
      }
    }
    // A sampler must find the root still on the stack.
    TruffleSafepoint.poll(this);
  }

  @Override
  public final boolean isInstrumentable() {
    return entry;
  }

  @Override
  public final boolean hasTag(Class<? extends Tag> tag) {
    return tag == StandardTags.RootTag.class || tag == StandardTags.RootBodyTag.class;
  }

  @Override
  public final WrapperNode createWrapper(ProbeNode probe) {
    roots.noteWatched();
    return new Wrapper(this, probe);
  }

  @Override
  @TruffleBoundary
  public final SourceSection getSourceSection() {
    return getRootNode().getSourceSection();
  }

  @Override
  final @Nullable Span start() {
    return nodes[0].site().span();
  }
}
