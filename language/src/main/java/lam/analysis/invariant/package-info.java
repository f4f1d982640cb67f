/**
 * Proves that a run never ends, in a form that the checker of certificates verifies: a regular set
 * of states that the run enters and never leaves. {@code docs/internals/endless.md} explains the
 * method, and {@link lam.analysis.invariant.InvariantProver} is the entry point.
 */
package lam.analysis.invariant;
