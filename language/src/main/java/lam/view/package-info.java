/** Results as text, LaTeX, JSON and CSV. A view knows nothing of the command line or of files. */
package lam.view;
