package lam.machine.watched;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.source.SourceSection;
import lam.machine.nodes.TransitionNode;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** A transition as tools see it: one statement. */
@GenerateWrapper
public class StatementNode extends ScopedNode {
  private final TransitionNode.Site site;

  StatementNode(Roots roots, TransitionNode transition) {
    super(roots);
    site = transition.site();
    // Adopting the transition lets Roots get from a transition to its statement and its root.
    insert(transition);
  }

  /** For the wrappers that tools insert. */
  StatementNode(StatementNode node) {
    super(node.roots);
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

  @Override
  final @Nullable Span start() {
    return site.span();
  }
}
