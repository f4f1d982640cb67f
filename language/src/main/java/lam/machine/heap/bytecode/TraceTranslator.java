package lam.machine.heap.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static lam.machine.heap.bytecode.Emitter.BLOCK;
import static lam.machine.heap.bytecode.Emitter.CELL;
import static lam.machine.heap.bytecode.Emitter.HEAP;

import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.util.Objects;
import lam.cost.Transition;
import lam.machine.heap.trace.Turn;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.SubNode;
import lam.machine.nodes.TransitionNode;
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
    Label start = out.begin();
    var state = new SymbolicHeap(out);
    state.retreat = start;
    sub(state, root, 0, true);
  }

  /** Tries each turn that may enter a cell, and else leaves the trace before the sub. */
  private void sub(SymbolicHeap state, Turn last, int cell, boolean isRoot) {
    SymbolicCell known = state.at(cell);
    for (Turn turn : last.next()) {
      Block code = turn.code;
      boolean isThunk = code != null && code.isApplication();
      boolean isShared = state.outlives(cell, 1);
      boolean testsCount = isThunk && known.isReal() && !isShared;
      if (code == null
          || (known.code != null && known.code != code)
          || (isThunk && !testsCount && turn.marks != isShared)) {
        continue;
      }
      boolean testsCode = known.code == null && !isRoot;
      int arguments = turn.marks || turn.updates() ? 0 : argumentsOf(code);
      boolean testsStack = arguments > 0 && state.mayLack(arguments);
      // A count depends on all that is held back, so its test cannot come before that.
      boolean needsExit =
          testsCount || ((testsCode || testsStack) && (!turn.isCertain || state.retreat == null));
      if (testsCount) {
        state.writeCounts();
      }
      SymbolicHeap branch = needsExit ? state.fork() : state;
      Label exit = out.code.newLabel();
      branch.retreat = needsExit ? exit : branch.retreat;
      if (testsCode) {
        out.code.aload(known.variable).getfield(CELL, "code", BLOCK);
        out.constant(code).if_acmpne(Objects.requireNonNull(branch.retreat));
      }
      if (testsCount) {
        out.references(known.variable).iconst_1();
        out.code.branch(turn.marks ? Opcode.IF_ICMPEQ : Opcode.IF_ICMPNE, exit);
      }
      if (testsStack) {
        branch.require(arguments, Objects.requireNonNull(branch.retreat));
      }
      branch.assume(cell, code, turn.marks);
      branch.enter(cell);
      branch.count(Transition.SUB);
      follow(branch, turn, code.first());
      if (!needsExit) {
        return;
      }
      out.code.labelBinding(exit);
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
        atFloor(state, last, node);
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

  /** Handles the case that a β finds no argument: there is a marker, or else the state is final. */
  private void atFloor(SymbolicHeap state, Turn last, TransitionNode beta) {
    Turn turn = last.updating(Objects.requireNonNull(beta.ret()));
    Label retreat = state.retreat;
    if (turn == null && last.isAlwaysFollowed() && retreat != null) {
      state.depthAndFloor().if_icmpeq(retreat);
      return;
    }
    Label hasArgument = out.code.newLabel();
    Label exit = out.code.newLabel();
    state.commit();
    state.depthAndFloor().if_icmpne(hasArgument);
    if (turn != null) {
      out.heap().getfield(HEAP, "markers", CD_int).ifeq(exit);
      update(state.fork(), turn, beta);
    }
    out.code.labelBinding(exit);
    state.fork().exitAt(beta);
    out.code.labelBinding(hasArgument);
    state.retreat = exit;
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
