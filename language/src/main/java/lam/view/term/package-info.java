/** Views of whole terms, and of the comparison of two. */
package lam.view.term;
