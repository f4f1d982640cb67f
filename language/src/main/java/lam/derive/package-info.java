/** The instrument, and the derivations that it builds from a run. */
package lam.derive;
