/** Derivations, and what a certificate proves. */
package lam.view.derivation;
