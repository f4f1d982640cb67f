/** Builds derivations: of runs, of their states, and of given judgments. */
package lam.typing;
