package lam.machine.nodes;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.Objects;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive nodes of a block that were written in one definition. Tools take it for a function
 * with that definition's name.
 */
final class SegmentRootNode extends RootNode {
  private static final int MAX_LENGTH = 64;

  private final TransitionNode.Site site;
  @Child private SegmentNode body;

  private SegmentRootNode(TruffleLanguage<?> language, TransitionNode[] nodes) {
    super(language);
    site = nodes[0].site();
    body = new SegmentNode(nodes);
  }

  static SegmentRootNode startingAt(TransitionNode first, TruffleLanguage<?> language) {
    var nodes = new ArrayList<TransitionNode>();
    for (TransitionNode node = first;
        node != null && nodes.size() < MAX_LENGTH && belongs(node, first.site().span());
        node = node.hasNext() ? node.next() : null) {
      nodes.add(node);
    }
    return new SegmentRootNode(language, nodes.toArray(TransitionNode[]::new));
  }

  private static boolean belongs(TransitionNode node, @Nullable Span outer) {
    if (node instanceof PauseNode || node.getParent() != null) {
      return false;
    }
    Span inner = node.site().span();
    return inner == null
        || (outer != null
            && inner.file() == outer.file()
            && Objects.equals(inner.definition(), outer.definition()));
  }

  @Override
  public Object execute(VirtualFrame frame) {
    return body.execute(frame);
  }

  /** Each transition here is one call into the machine, which compiling would not speed up. */
  @Override
  protected boolean prepareForCompilation(boolean rootCompilation, int tier, boolean lastTier) {
    return false;
  }

  @Override
  public String getName() {
    Span span = site.span();
    if (span == null) {
      return site.block().isInput() ? "(input)" : "(main)";
    }
    return Objects.requireNonNullElse(span.definition(), "(main)");
  }

  @Override
  public SourceSection getSourceSection() {
    return site.block().table().roots().section(site.span());
  }

  @Override
  public String toString() {
    return getName();
  }
}
