/** {@code lam profile}: who holds the space. */
package lam.launcher.profile;
