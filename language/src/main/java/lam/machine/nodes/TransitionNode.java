package lam.machine.nodes;

import com.oracle.truffle.api.nodes.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import lam.cost.ClosureView;
import lam.cost.Transition;
import lam.machine.Store;
import lam.term.FreeIndices;
import lam.term.Names;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * One constructor of the term, and the transition that the Space KAM makes there. Which transition
 * that is depends on the term alone, so it is settled when the node is made.
 *
 * <p>{@link #apply} is the transition. The literal machine calls it on the real state, and laps are
 * planned by calling it on symbols.
 */
public abstract class TransitionNode extends Node {
  /**
   * Where a node stands.
   *
   * @param binders how many abstractions of the block lie above it
   * @param offset how many constructors of the block's term come before it
   * @param span where the term was written, or else the nearest place around it
   */
  public record Site(Block block, Term term, int binders, int offset, @Nullable Span span) {
    /** The offset of an application's argument. Offsets are exact in small terms only. */
    int argumentOffset() {
      long function = ((Term.App) term).function().cappedSize();
      return (int) Math.min(offset + 1 + Math.min(function, 1L << 30), 1L << 30);
    }
  }

  private final Site site;
  private final Transition kind;

  private final @Nullable TransitionNode next;
  private int @Nullable [] environment;
  private @Nullable Block rest;

  /** By value and by need, an abstraction has a second transition, for when it has no argument. */
  @Nullable TransitionNode ret;

  TransitionNode(Site site, Transition kind, @Nullable TransitionNode next) {
    this.site = site;
    this.kind = kind;
    this.next = next;
  }

  /** Changes the environment and the stack, and tells how that changes their size. */
  public abstract <C> void apply(Store<C> store);

  public final Site site() {
    return site;
  }

  public final Transition kind() {
    return kind;
  }

  /** The slots of the environment here: those of the term's free variables. */
  public final int[] environment() {
    if (environment == null) {
      environment = site.block.environmentAt(site);
    }
    return environment;
  }

  /** The block of this node's own term, with which the current state can be made into a closure. */
  public final Block rest() {
    if (rest == null) {
      rest = site.block.restAt(site);
    }
    return rest;
  }

  /** The code that this transition makes a closure of. */
  public @Nullable Block made() {
    return null;
  }

  /** The offset of {@link #made}'s term within the block's term, counted as for a {@link Site}. */
  public int madeOffset() {
    return site.offset;
  }

  /**
   * The transition that is made in place of this β: by value the ret, if a function waits on top of
   * the stack, and by need the upd, if a marker lies there.
   */
  public final @Nullable TransitionNode ret() {
    return ret;
  }

  /** The environment here, given the closure in each slot. */
  public final List<ClosureView.Binding> bindings(IntFunction<ClosureView> closures) {
    int[] free = FreeIndices.of(site.term);
    int[] slots = environment();
    List<String> names = Names.distinct(site.block.names(slots));
    var bindings = new ArrayList<ClosureView.Binding>(free.length);
    for (int i = 0; i < free.length; i++) {
      bindings.add(new ClosureView.Binding(free[i], names.get(i), closures.apply(slots[i])));
    }
    return bindings;
  }

  /** What the user calls a free variable of the term here. */
  public final String name(int index) {
    return site.block.names(new int[] {site.block.slot(index, site.binders)}).getFirst();
  }

  /** The node of the next state. A {@link SubNode} has none: it goes on in another block. */
  public final TransitionNode next() {
    return Objects.requireNonNull(next);
  }

  public final boolean hasNext() {
    return next != null;
  }
}
