/** Finds out where a run's space and transitions go. */
package lam.run.profile;
