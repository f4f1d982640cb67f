/** {@code lam playground}. */
package lam.launcher.playground;
