/** Call by need: the transition nodes on a heap of cells with reference counts. */
package lam.machine.heap;
