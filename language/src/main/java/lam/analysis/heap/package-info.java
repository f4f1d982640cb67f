/** Follows runs by need on unknown or endless inputs, and proves that a stretch repeats. */
package lam.analysis.heap;
