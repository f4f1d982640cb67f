/** Faster ways to get from node to node. They reuse the nodes, and change no figure. */
package lam.speed;
