/** {@code lam turing}: a Turing machine, run as a term. */
package lam.launcher.turing;
