package lam.machine.watched;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import lam.machine.Code;
import lam.machine.nodes.Audience;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.Steppable;
import lam.machine.nodes.TransitionNode;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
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

  private record Place(Term term, @Nullable Span span, boolean returns) {}

  private final Map<Place, TransitionNode> originals = new HashMap<>();

  /** Where the announced definitions of each name have their terms, by where those start. */
  private final Map<SegmentRootNode.Definition, TreeMap<Integer, Span>> bodies = new HashMap<>();

  private final Supplier<Collection<Term>> definitions;
  private boolean watched;
  private boolean announced;

  /**
   * Nodes that come from no source text are placed at {@code home}. Tools also learn of the {@code
   * definitions} that the program does not use.
   */
  public Roots(
      TruffleLanguage<?> language,
      Function<Span, SourceSection> sections,
      Span home,
      Supplier<Collection<Term>> definitions,
      BooleanSupplier wantWholeProgram) {
    this.wantWholeProgram = wantWholeProgram;
    this.language = language;
    this.sections = sections;
    this.home = home;
    this.definitions = definitions;
  }

  @Override
  public boolean isWatching() {
    return watched;
  }

  @Override
  public Show show(Steppable machine, Supplier<Object> scope) {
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

  /**
   * The node that represents all nodes of one source place. Each use of a definition at the head of
   * a term has nodes of its own, but tools count and stop by place, so they see only the first.
   */
  TransitionNode original(TransitionNode node) {
    var place = new Place(node.site().term(), node.site().span(), node.kind().isReturn());
    return originals.computeIfAbsent(place, _ -> node);
  }

  static boolean isSamePlace(TransitionNode.Site one, TransitionNode.Site other) {
    return one == other || (one.term() == other.term() && Objects.equals(one.span(), other.span()));
  }

  SegmentRootNode rootOf(TransitionNode copy) {
    TransitionNode node = original(copy);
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
    var seen = new LinkedHashSet<>(List.of(start));
    definitions.get().forEach(term -> seen.add(start.table().closed(term, Code.Role.PROGRAM)));
    var todo = new ArrayDeque<>(seen);
    while (!todo.isEmpty() && seen.size() < MAX_ANNOUNCED) {
      for (TransitionNode node : todo.remove().nodes()) {
        if (!(node instanceof PauseNode) && original(node) == node) {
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

  synchronized void noteBody(SegmentRootNode.Definition definition, @Nullable Span body) {
    Span span = body != null ? body : home;
    bodies.computeIfAbsent(definition, _ -> new TreeMap<>()).putIfAbsent(span.start(), span);
  }

  /**
   * The section of the whole definition around a place. Tools take each distinct root section for a
   * function of its own.
   */
  synchronized SourceSection sectionAround(
      SegmentRootNode.Definition definition, @Nullable Span part) {
    TreeMap<Integer, Span> known = bodies.get(definition);
    Span span = part != null ? part : home;
    if (known == null) {
      return section(span);
    }
    Map.Entry<Integer, Span> before = known.floorEntry(span.start());
    Map.Entry<Integer, Span> body =
        before != null && before.getValue().end() >= span.end()
            ? before
            : known.ceilingEntry(span.start());
    return section(body != null && body.getValue().file() == span.file() ? body.getValue() : span);
  }

  /**
   * The first node of the line that has this offset, if the offset lies in the margin before that
   * node.
   */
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
