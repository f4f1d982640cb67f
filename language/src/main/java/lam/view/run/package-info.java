/** Views of one run: its result, its costs and its profile. */
package lam.view.run;
