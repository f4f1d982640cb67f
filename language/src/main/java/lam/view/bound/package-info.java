/** Views of what is proved about a program for all its inputs. */
package lam.view.bound;
