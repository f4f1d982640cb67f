/** {@code lam script}: JavaScript and Python that call lam. */
package lam.launcher.script;
