/** The user's choices for output, and how words, numbers and terms are spelled under them. */
package lam.view.style;
