package lam.machine.watched;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.TransitionNode;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive nodes of a block that were written in one definition. Tools take it for a function
 * with that definition's name.
 */
final class SegmentRootNode extends RootNode {
  /** A segment is scanned from its start whenever a run resumes in it, so it must be short. */
  private static final int MAX_LENGTH = 64;

  /** Identifies a definition. The file is null for code outside every definition. */
  record Definition(@Nullable SourceFile file, String name) {}

  private final Roots roots;
  private final TransitionNode first;
  private final Definition definition;
  private final boolean entry;
  @Child private SegmentNode body;

  private SegmentRootNode(Roots roots, List<TransitionNode> nodes) {
    super(roots.language);
    first = nodes.getFirst();
    Span span = first.site().span();
    definition =
        span != null && span.definition() != null
            ? new Definition(span.file(), span.definition())
            : new Definition(null, "(main)");
    this.roots = roots;
    entry = isEntry(first);
    if (entry) {
      roots.noteBody(definition, span);
    }
    var statements = new StatementNode[nodes.size()];
    Arrays.setAll(statements, i -> new StatementNode(roots, nodes.get(i)));
    body = new SegmentNode(roots, statements, entry);
  }

  static SegmentRootNode startingAt(TransitionNode first, Roots roots) {
    var nodes = new ArrayList<>(List.of(first));
    while (nodes.size() < MAX_LENGTH
        && nodes.getLast().hasNext()
        && !(nodes.getLast().next() instanceof PauseNode)
        && belongs(roots.original(nodes.getLast().next()), first.site().span())) {
      nodes.add(roots.original(nodes.getLast().next()));
    }
    return new SegmentRootNode(roots, nodes);
  }

  /** Whether the program or a definition starts to run at a node. */
  private static boolean isEntry(TransitionNode node) {
    TransitionNode.Site site = node.site();
    if (node.kind().isReturn()) {
      return false;
    } else if (site.offset() == 0 && site.block() == site.block().table().start()) {
      return true;
    }
    // An application that has no text of its own is placed at its function.
    Span span = site.term().span();
    return span != null
        && span.isBody()
        && !(site.term() instanceof Term.App app && span.equals(app.function().span()));
  }

  private static boolean belongs(TransitionNode node, @Nullable Span outer) {
    if (node.getParent() != null || isEntry(node)) {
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
    body.execute(frame, Watched.of(frame).arrive(definition, entry ? first : null));
    return true;
  }

  /** Each transition here is one call into the machine, which compiling would not speed up. */
  @Override
  protected boolean prepareForCompilation(boolean rootCompilation, int tier, boolean lastTier) {
    return false;
  }

  @Override
  public String getName() {
    return first.site().span() == null && first.site().block().isInput()
        ? "(input)"
        : definition.name;
  }

  @Override
  public SourceSection getSourceSection() {
    return entry
        ? roots.section(first.site().span())
        : roots.sectionAround(definition, first.site().span());
  }

  @Override
  public String toString() {
    return getName();
  }
}
