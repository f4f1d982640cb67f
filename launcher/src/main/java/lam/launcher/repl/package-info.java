/** {@code lam repl}: entries, one after another. */
package lam.launcher.repl;
