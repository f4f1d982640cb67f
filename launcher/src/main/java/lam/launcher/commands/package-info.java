/** One class for each command, and the groups of options that they share. */
package lam.launcher.commands;
