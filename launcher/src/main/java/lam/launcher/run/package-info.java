/** {@code lam run}: a result and its costs. */
package lam.launcher.run;
