/** {@code lam type}: derivations, for people and as certificates. */
package lam.launcher.type;
