/** {@code lam profile}: the code whose closures take the space at the peak of a run. */
package lam.launcher.profile;
