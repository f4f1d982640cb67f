/** The options that several commands have. */
package lam.launcher.options;
