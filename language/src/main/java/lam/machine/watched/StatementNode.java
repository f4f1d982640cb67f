package lam.machine.watched;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.interop.NodeLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Set;
import lam.machine.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/** A transition as tools see it: one statement. */
@GenerateWrapper
@ExportLibrary(NodeLibrary.class)
public class StatementNode extends Node implements InstrumentableNode {
  private final Roots roots;
  private final TransitionNode.Site site;

  StatementNode(Roots roots, TransitionNode transition) {
    this.roots = roots;
    site = transition.site();
    // As its parent, this is found from the transition.
    insert(transition);
  }

  /** For the wrappers that tools insert. */
  StatementNode(StatementNode node) {
    roots = node.roots;
    site = node.site;
  }

  final TransitionNode.Site site() {
    return site;
  }

  /** Makes the transition. In a final state it does nothing. */
  public void execute(VirtualFrame frame) {
    Watched.of(frame).step();
  }

  @Override
  public final boolean isInstrumentable() {
    return true;
  }

  @Override
  public final boolean hasTag(Class<? extends Tag> tag) {
    return tag == StandardTags.StatementTag.class;
  }

  @Override
  public final WrapperNode createWrapper(ProbeNode probe) {
    roots.noteWatched();
    return new StatementNodeWrapper(this, this, probe);
  }

  @Override
  @TruffleBoundary
  public final SourceSection getSourceSection() {
    return roots.section(site().span());
  }

  /** Truffle would place a breakpoint in a line's margin at the term around it, on a line above. */
  @Override
  public final Node findNearestNodeAt(int offset, Set<Class<? extends Tag>> tags) {
    Node first = roots.afterMargin(site().span(), offset);
    return first != null ? first : InstrumentableNode.super.findNearestNodeAt(offset, tags);
  }

  @ExportMessage
  final boolean hasScope(@Nullable Frame frame) {
    return frame != null;
  }

  @ExportMessage
  final Object getScope(@Nullable Frame frame, @SuppressWarnings("unused") boolean nodeEnter)
      throws UnsupportedMessageException {
    return Watched.scopeOf(frame);
  }
}
