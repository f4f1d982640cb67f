/** The fast way to run the nodes: many transitions fused into one lap, sharing, and Graal. */
package lam.machine.fused;
