/** {@code lam trace}: a run, state by state. */
package lam.launcher.trace;
