/** Errors and warnings, laid out with their place in the source. */
package lam.view.message;
