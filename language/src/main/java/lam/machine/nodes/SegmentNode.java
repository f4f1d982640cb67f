package lam.machine.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;

/** The body of a {@link SegmentRootNode}: executes its nodes from the machine's current one. */
@GenerateWrapper
class SegmentNode extends Node implements InstrumentableNode {
  /**
   * Going on in another segment is a jump, not a return. A debugger stops at each return of a
   * value, which would be a step that is no transition.
   */
  static final class Jump extends ControlFlowException {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, and no other state.
    static final Jump INSTANCE = new Jump();
  }

  @Children private final TransitionNode[] nodes;

  SegmentNode(TransitionNode[] nodes) {
    this.nodes = nodes;
  }

  /** For the wrappers that tools insert. */
  SegmentNode() {
    this(new TransitionNode[0]);
  }

  @ExplodeLoop
  Object execute(VirtualFrame frame) {
    var run = (Watched) frame.getArguments()[0];
    for (TransitionNode node : nodes) {
      if (run.takes(node.site())) {
        node.execute(frame);
      }
    }
    // Truffle polls where a root returns, which this one never does. A sampler needs it here.
    TruffleSafepoint.poll(this);
    throw Jump.INSTANCE;
  }

  @Override
  public final boolean isInstrumentable() {
    return true;
  }

  @Override
  public final boolean hasTag(Class<? extends Tag> tag) {
    return tag == StandardTags.RootTag.class || tag == StandardTags.RootBodyTag.class;
  }

  @Override
  public final WrapperNode createWrapper(ProbeNode probe) {
    nodes[0].site().block().table().roots().noteWatched();
    return new SegmentNodeWrapper(this, probe);
  }

  @Override
  @TruffleBoundary
  public final SourceSection getSourceSection() {
    return getRootNode().getSourceSection();
  }
}
