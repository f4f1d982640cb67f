/** The top tier: laps as Truffle nodes, which Graal compiles. */
package lam.machine.graal;
