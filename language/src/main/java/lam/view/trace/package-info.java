/** A run, state by state. */
package lam.view.trace;
