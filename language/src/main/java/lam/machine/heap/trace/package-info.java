/** Finds the hot paths of a run by need, and runs their compiled traces. */
package lam.machine.heap.trace;
