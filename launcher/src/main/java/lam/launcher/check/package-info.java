/** {@code lam check}: what a certificate proves. */
package lam.launcher.check;
