package lam.machine.watched;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.interop.NodeLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import java.util.Set;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** A node at which a tool can stop, and see the machine's state. */
@ExportLibrary(NodeLibrary.class)
public abstract class ScopedNode extends Node implements InstrumentableNode {
  final Roots roots;

  ScopedNode(Roots roots) {
    this.roots = roots;
  }

  /** The place of its first transition. */
  abstract @Nullable Span start();

  /**
   * Moves a breakpoint in a line's margin to that line's first node. Truffle would choose the
   * enclosing term, which starts on an earlier line.
   */
  @Override
  public final Node findNearestNodeAt(int offset, Set<Class<? extends Tag>> tags) {
    Node first = roots.afterMargin(start(), offset);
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
