/** The Space KAM as Truffle nodes, one class for each transition. */
package lam.machine.nodes;
