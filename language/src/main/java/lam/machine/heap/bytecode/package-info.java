/** Compiles the hot paths of a run by need to JVM classes, by applying the nodes to symbols. */
package lam.machine.heap.bytecode;
