/**
 * Proves that a run never ends: it finds a stretch of the run that leads to a state in which the
 * same stretch starts again.
 */
package lam.analysis.endless;
