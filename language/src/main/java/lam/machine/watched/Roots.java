package lam.machine.watched;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import lam.machine.nodes.Audience;
import lam.machine.nodes.Block;
import lam.machine.nodes.Literal;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.TransitionNode;
import lam.term.SourceFile;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Puts nodes under Truffle roots, which is how tools find them.
 *
 * <p>A root for every block would cost more than most blocks ever run for. So at first only the
 * program's start has one. When a tool wraps a node of it, the run moves to {@link Watched}, and
 * every node that runs gets a root.
 */
public final class Roots implements Audience {
  /** Beyond this many blocks, tools see the others only once they run. */
  private static final int MAX_ANNOUNCED = 200_000;

  final TruffleLanguage<?> language;

  /** Whether a tool is attached that must see every node, not only the program's start. */
  final BooleanSupplier wantWholeProgram;

  private final Function<Span, SourceSection> sections;
  private final Span home;

  /** The announced nodes by where they start, the outermost at each place. */
  private final Map<SourceFile, TreeMap<Integer, TransitionNode>> starts = new IdentityHashMap<>();

  private boolean watched;
  private boolean announced;

  /** Nodes that come from no source text are placed at {@code home}. */
  public Roots(
      TruffleLanguage<?> language,
      Function<Span, SourceSection> sections,
      Span home,
      BooleanSupplier wantWholeProgram) {
    this.wantWholeProgram = wantWholeProgram;
    this.language = language;
    this.sections = sections;
    this.home = home;
  }

  @Override
  public boolean isWatching() {
    return watched;
  }

  @Override
  public Show show(Literal machine, Supplier<Object> scope) {
    var run = new Watched(this, machine, scope);
    run.offer();
    return run;
  }

  void noteWatched() {
    watched = true;
  }

  SourceSection section(@Nullable Span span) {
    return sections.apply(span != null ? span : home);
  }

  SegmentRootNode rootOf(TransitionNode node) {
    if (node.getParent() == null) {
      SegmentRootNode.startingAt(node, this).getCallTarget();
    }
    return (SegmentRootNode) node.getRootNode();
  }

  /** Shows tools the whole program, for breakpoints and coverage in code that has not run. */
  void announce(Block start) {
    watched = true;
    if (announced) {
      return;
    }
    announced = true;
    var roots = new ArrayList<SegmentRootNode>();
    var seen = new HashSet<>(List.of(start));
    var todo = new ArrayDeque<>(seen);
    while (!todo.isEmpty() && seen.size() < MAX_ANNOUNCED) {
      for (TransitionNode node : todo.remove().nodes()) {
        if (!(node instanceof PauseNode)) {
          noteStart(node);
          if (node.getParent() == null) {
            roots.add(SegmentRootNode.startingAt(node, this));
            roots.getLast().adoptChildren();
          }
        }
        Block made = node.made();
        if (made != null && seen.add(made)) {
          todo.add(made);
        }
      }
    }
    // Breakpoints find their places as tools learn of the roots, and by now all places are known.
    roots.forEach(SegmentRootNode::getCallTarget);
  }

  private synchronized void noteStart(TransitionNode node) {
    Span span = node.site().term().span();
    if (span != null) {
      starts.computeIfAbsent(span.file(), _ -> new TreeMap<>()).putIfAbsent(span.start(), node);
    }
  }

  /** The first node of a line of a span's file, if the offset lies before it in that line. */
  synchronized @Nullable Node afterMargin(@Nullable Span span, int offset) {
    SourceFile file = (span != null ? span : home).file();
    TreeMap<Integer, TransitionNode> nodes = starts.get(file);
    if (nodes == null) {
      return null;
    }
    Span line = file.line(file.lineOf(offset));
    Map.Entry<Integer, TransitionNode> first = nodes.ceilingEntry(line.start());
    return first != null && offset <= first.getKey() && first.getKey() < line.end()
        ? first.getValue().getParent()
        : null;
  }
}
