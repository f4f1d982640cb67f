/** {@code lam report}: one HTML page about a run. */
package lam.launcher.report;
