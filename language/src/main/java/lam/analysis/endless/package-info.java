/**
 * Proves that a run never ends, by finding a stretch of it that leads to an instance of its own
 * first state. {@code docs/internals/endless.md} works an example through; {@link
 * lam.analysis.endless.Prover} is the entry point.
 */
package lam.analysis.endless;
