/**
 * Runs the transition nodes on immutable, or <em>frozen</em>, states. Many of those can be kept and
 * compared, which is how lam reasons about all runs of a program, and about runs that never end.
 */
package lam.analysis.frozen;
