/** The parts of a machine: closures, the store, and the meters that count costs. */
package lam.machine;
