/** {@code lam equal}: whether two terms are equal, and where they are not. */
package lam.launcher.equal;
