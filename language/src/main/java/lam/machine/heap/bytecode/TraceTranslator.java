package lam.machine.heap.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static lam.machine.heap.bytecode.Emitter.BLOCK;
import static lam.machine.heap.bytecode.Emitter.CELL;
import static lam.machine.heap.bytecode.Emitter.HEAP;

import java.lang.classfile.Label;
import java.util.Objects;
import lam.cost.Transition;
import lam.machine.heap.trace.Turn;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.SubNode;
import lam.machine.nodes.TransitionNode;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Translates a tree of turns into the body of a {@link Trace}. It applies the nodes to a {@link
 * SymbolicHeap}, and emits a guard wherever the symbols do not tell which turn comes next. The
 * recursion follows the tree, whose paths are short.
 */
final class TraceTranslator {
  private final Emitter out;

  TraceTranslator(Emitter out) {
    this.out = out;
  }

  void translate(Turn root) {
    out.begin();
    sub(new SymbolicHeap(out), root, 0, true);
  }

  /** Tries each turn that may enter a cell, and else leaves the trace before the sub. */
  private void sub(SymbolicHeap state, Turn last, int cell, boolean isRoot) {
    SymbolicCell known = state.at(cell);
    for (Turn turn : last.next()) {
      Block code = turn.code;
      boolean isThunk = code != null && code.term() instanceof Term.App;
      boolean isShared = state.outlives(cell, 1);
      boolean testsCount = isThunk && known.isReal && !isShared;
      if (code == null
          || (known.code != null && known.code != code)
          || (isThunk && !testsCount && turn.marks != isShared)) {
        continue;
      }
      if (testsCount) {
        state.writeCounts();
      }
      Label otherwise = out.code.newLabel();
      SymbolicHeap branch = state.fork();
      boolean isGuarded = testsCount;
      if (known.code == null && !isRoot) {
        out.cell(cell).getfield(CELL, "code", BLOCK);
        out.constant(code).if_acmpne(otherwise);
        isGuarded = true;
      }
      if (testsCount && turn.marks) {
        out.references(cell).iconst_1().if_icmpeq(otherwise);
      } else if (testsCount) {
        out.references(cell).iconst_1().if_icmpne(otherwise);
      }
      if (!turn.marks && turn.next().stream().allMatch(it -> it.update == null)) {
        isGuarded |= branch.requireArguments(argumentsOf(code), otherwise);
      }
      branch.assume(cell, code, turn.marks);
      branch.enter(cell);
      branch.count(Transition.SUB);
      follow(branch, turn, code.first());
      if (!isGuarded) {
        return;
      }
      out.code.labelBinding(otherwise);
    }
    state.exitTo(cell);
  }

  /** How many arguments a block takes from the stack that it starts with. */
  private static int argumentsOf(Block code) {
    int height = 0;
    int lowest = 0;
    for (TransitionNode node = code.first();
        node.hasNext() && !(node instanceof PauseNode);
        node = node.next()) {
      height += node.kind().isBeta() ? -1 : 1;
      lowest = Math.min(lowest, height);
    }
    return -lowest;
  }

  /** Translates the rest of a block. */
  private void follow(SymbolicHeap state, Turn last, TransitionNode from) {
    TransitionNode node = from;
    for (; !(node instanceof SubNode || node instanceof PauseNode); node = node.next()) {
      TransitionNode upd = node.ret();
      if (upd != null && state.hasMarkerOnTop()) {
        update(state, last.updating(upd), node);
        return;
      } else if (upd != null && state.mayBeAtFloor()) {
        Label hasArgument = out.code.newLabel();
        state.ifAboveFloor(hasArgument);
        atFloor(state.fork(), last.updating(upd), node);
        out.code.labelBinding(hasArgument);
      }
      node.apply(state);
      state.count(node.kind());
    }
    if (node instanceof SubNode sub) {
      sub(state, last, state.lookup(sub.slot()), false);
    } else {
      state.exitAt(node);
    }
  }

  /** At the floor of the real stack there is a marker, or else the state is final. */
  private void atFloor(SymbolicHeap state, @Nullable Turn turn, TransitionNode beta) {
    if (turn != null) {
      Label isFinal = out.code.newLabel();
      out.heap().getfield(HEAP, "markers", CD_int).ifeq(isFinal);
      update(state.fork(), turn, beta);
      out.code.labelBinding(isFinal);
    }
    state.exitAt(beta);
  }

  private void update(SymbolicHeap state, @Nullable Turn turn, TransitionNode beta) {
    if (turn == null) {
      state.exitAt(beta);
      return;
    }
    Objects.requireNonNull(turn.update).apply(state);
    state.count(Transition.UPD);
    follow(state, turn, beta);
  }
}
