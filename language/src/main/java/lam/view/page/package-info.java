/** The page on which to explore a run: its data, its script and its styles. */
package lam.view.page;
