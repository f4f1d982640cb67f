package lam.machine;

import lam.size.Exact;
import lam.size.Peak;

/**
 * The run of a closure to its weak head normal form. That run never looks at the stack below it, so
 * sizes are recorded without that stack, and hold wherever the closure is entered again.
 *
 * @param time the sum of the sizes of the states after the first
 */
public record Memo(ExactClosure result, Counts counts, Peak peak, Exact time) {}
