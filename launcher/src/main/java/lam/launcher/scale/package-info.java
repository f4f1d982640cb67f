/** {@code lam scale}: costs on growing inputs, and the rate that fits them. */
package lam.launcher.scale;
