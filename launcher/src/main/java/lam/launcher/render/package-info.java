/** Turns reports, states and derivations into text, JSON, LaTeX and HTML. */
package lam.launcher.render;
