/**
 * The transition nodes on states that never change, so that many can be kept and compared. That is
 * how lam reasons about all runs of a program, and about runs that never end.
 */
package lam.analysis.frozen;
