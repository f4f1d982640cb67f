/** {@code lam steps}: a reduction as on a blackboard. */
package lam.launcher.steps;
