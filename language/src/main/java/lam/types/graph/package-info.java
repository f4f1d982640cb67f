/**
 * Checks proofs about all runs of a program. Such a proof is a finite {@link lam.types.graph.Graph}
 * of state patterns that covers every run. {@link lam.types.graph.Coverage} checks that it does,
 * and {@link lam.types.graph.Potentials} works out what its potentials prove. Nothing here
 * searches, rounds or runs an input.
 */
package lam.types.graph;
