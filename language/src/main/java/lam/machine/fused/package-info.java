/** The fast way to run the nodes: trees of laps, the loop that runs them, and sharing. */
package lam.machine.fused;
