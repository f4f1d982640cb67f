/** Checks what tests claim: equalities and costs by requests, and reductions by substitution. */
package lam.claims;
