/** Terms, their sizes, their places in a source, and how they are printed. */
package lam.term;
