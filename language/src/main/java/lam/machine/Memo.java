package lam.machine;

/**
 * The run of a closure to its weak head normal form. That run never looks at the stack below it, so
 * its costs are recorded without that stack, and hold wherever the closure is entered again.
 */
public interface Memo {
  Closure result();
}
