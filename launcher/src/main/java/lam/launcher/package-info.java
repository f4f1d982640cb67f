/** The entry point, and the reading of the command line. */
package lam.launcher;
