/**
 * Linear programs over unknowns that are never negative, with exact solutions. Those that come from
 * a graph are huge but nearly all chains and cycles, so elimination shrinks them first, and a
 * library's simplex method solves what is left.
 */
package lam.analysis.linear;
