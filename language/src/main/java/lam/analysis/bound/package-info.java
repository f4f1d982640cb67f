/**
 * Decides whether a program runs in constant space on all inputs of a family. {@code
 * docs/internals/bounds.md} works an example through; {@link lam.analysis.bound.BoundSearch} is the
 * entry point.
 */
package lam.analysis.bound;
