package lam.run.drive;

import java.util.ArrayDeque;
import java.util.List;
import lam.cost.ClosureView;
import lam.request.Host;
import lam.term.Term;

/**
 * Restarts a machine from where it has stopped, which is how normal forms and data are read back.
 *
 * <p>At a free name, the arguments on the stack are <em>set aside</em>: they move to a second
 * stack, from which they are resumed one at a time. They still count towards the size of the state.
 *
 * @param <C> what a closure is
 */
public interface Restartable<C extends ClosureView> {
  /** Makes the closure of a term without free indices. The state does not hold it yet. */
  C close(Term term);

  /** Gives a free name that stands for the binder at this de Bruijn level. */
  C variable(int level);

  /** Pushes a closure that the state does not hold yet, which makes the state larger. */
  void push(C argument);

  /** Sets aside a closure that the state does not hold yet, which makes the state larger. */
  void setAside(C closure);

  /** Sets the whole stack aside, so that its top is resumed first, and gives its depth. */
  int setAside();

  /** Gives the closure at the bottom of the stack. */
  C lastArgument();

  /** Gives the closures that are set aside, the next one first. Reordering them changes no size. */
  ArrayDeque<C> aside();

  /**
   * Gives a list for the closures that the caller holds on to, so that the engine can drop their
   * memos.
   */
  List<C> kept();

  /**
   * Enters the only argument of the free name at which the machine has stopped. The machine may do
   * the same at up to {@code most} of its next stops, if they are like this one.
   */
  default void descend(Term name, long most) {
    setAside();
    resume();
  }

  /**
   * Gives the number of stops that the machine has passed since {@link #descend}, and ends that.
   */
  default long descended() {
    return 0;
  }

  /** Drops the closure that was set aside last. */
  void discard();

  /**
   * If the machine has stopped at a function of the host that has an argument, calls the function
   * and goes on with its result. Tells whether it did.
   */
  boolean call(Host host);

  /** Sets the current term and environment aside, as a new closure. */
  void suspend();

  /**
   * Enters the closure that was set aside last. The machine must be at a free name, or suspended.
   */
  void resume();
}
