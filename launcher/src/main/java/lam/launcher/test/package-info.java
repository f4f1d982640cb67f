/** {@code lam test}: claims, written reductions and marking. */
package lam.launcher.test;
