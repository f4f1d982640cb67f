package lam.machine.watched;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.function.Supplier;
import lam.machine.Machine;
import lam.machine.nodes.Audience;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.Steppable;
import lam.machine.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/** Runs the machine through Truffle's call targets, so that tools see each state. */
public final class Watched implements Audience.Show {
  /** The work between two checks whether a debugger has attached. */
  private static final int LOOK_EVERY = 1 << 12;

  private final Roots roots;
  private final Steppable machine;
  private final Supplier<Object> scope;
  private final Calls calls = new Calls();
  private long lookAt;
  private int remaining;
  private boolean begun;
  private boolean showFinal;

  Watched(Roots roots, Steppable machine, Supplier<Object> scope) {
    this.roots = roots;
    this.machine = machine;
    this.scope = scope;
  }

  /** The machine that runs in a frame, for tools to look at. A frame of another root has none. */
  public static @Nullable Steppable machineOf(Frame frame) {
    Object[] arguments = frame.getArguments();
    return arguments.length > 0 && arguments[0] instanceof Watched run ? run.machine : null;
  }

  /** Whether this thread is at a node that tools can see. */
  @TruffleBoundary
  public static boolean isInTransition() {
    RootNode top =
        Truffle.getRuntime()
            .iterateFrames(
                frame ->
                    frame.getCallTarget() instanceof RootCallTarget target
                        ? target.getRootNode()
                        : null);
    return top instanceof SegmentRootNode;
  }

  static Watched of(Frame frame) {
    return (Watched) frame.getArguments()[0];
  }

  /** What a debugger shows at a node that runs in a frame. */
  static Object scopeOf(@Nullable Frame frame) throws UnsupportedMessageException {
    if (frame == null) {
      throw UnsupportedMessageException.create();
    }
    return of(frame).scope();
  }

  /** Executes no node, but lets the tools that are attached wrap the current one. */
  void offer() {
    if (!isWatched() && !(machine.node() instanceof PauseNode)) {
      remaining = 0;
      call();
    }
  }

  @Override
  public boolean isWatched() {
    if (machine.work() >= lookAt) {
      lookAt = machine.work() + LOOK_EVERY;
      if (roots.wantWholeProgram.getAsBoolean()) {
        roots.announce(machine.table().start());
      }
    }
    return roots.isWatching();
  }

  @Override
  public void advance() {
    remaining = Integer.MAX_VALUE;
    while (machine.hasRoom() && machine.status() == Machine.Status.RUNNING) {
      // The fused engine may hand over in the middle of a block. Tools should first see the run at
      // a block's start, so the rest of that block runs unseen.
      begun |= machine.hasJustEntered();
      if (begun) {
        call();
      } else {
        machine.step();
      }
    }
  }

  @Override
  public void showFinal() {
    // Every definition ends here, so that a step over or out stops here at the latest.
    leave();
    remaining = 1;
    showFinal = true;
    call();
    showFinal = false;
  }

  @Override
  public void leave() {
    calls.leaveAll(Calls.Jump.INSTANCE);
  }

  private void call() {
    try {
      roots.rootOf(machine.node()).getCallTarget().call(this);
    } catch (Error e) {
      if (!calls.leaveAll(e)) {
        throw e;
      }
    }
  }

  /**
   * Updates the call stack when a segment starts to run, and tells whether the run enters the
   * definition here.
   */
  @TruffleBoundary
  boolean arrive(Object definition, @Nullable TransitionNode entry) {
    // A final state enters no definition. If it did, a debugger's step out would run past it.
    boolean enters = remaining > 0 && !showFinal && roots.original(machine.node()) == entry;
    if (remaining > 0) {
      calls.arrive(definition, enters);
    }
    return enters;
  }

  Calls calls() {
    return calls;
  }

  /**
   * Whether the node at this site is the one to execute now. If so, it uses up one of the remaining
   * steps.
   */
  @TruffleBoundary
  boolean takes(TransitionNode.Site site) {
    boolean due =
        remaining > 0
            && Roots.isSamePlace(machine.node().site(), site)
            && (showFinal || (machine.hasRoom() && machine.status() == Machine.Status.RUNNING));
    remaining -= due ? 1 : 0;
    return due;
  }

  @TruffleBoundary
  void step() {
    if (!machine.isFinal()) {
      machine.step();
    }
  }

  @TruffleBoundary
  private Object scope() {
    return scope.get();
  }
}
