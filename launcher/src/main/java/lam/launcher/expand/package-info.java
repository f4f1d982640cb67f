/** {@code lam expand}: the plain term, in any notation. */
package lam.launcher.expand;
