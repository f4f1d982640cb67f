/** {@code lam bound}: the space of a program for all its inputs. */
package lam.launcher.bound;
