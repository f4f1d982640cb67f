/** The process's streams, files and signals. */
package lam.launcher.console;
