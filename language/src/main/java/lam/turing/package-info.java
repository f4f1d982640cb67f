/** Turing machines as λ-terms that need as little space as the machines do. */
package lam.turing;
