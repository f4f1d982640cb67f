/** Builds derivations: from a recorded run, or by a search for a judgment. */
package lam.derive;
