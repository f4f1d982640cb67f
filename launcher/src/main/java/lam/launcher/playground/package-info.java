/** {@code lam playground}: writes the page that runs lam in a browser. */
package lam.launcher.playground;
