/** {@code lam repl}: reads entries one after another, and keeps their definitions. */
package lam.launcher.repl;
