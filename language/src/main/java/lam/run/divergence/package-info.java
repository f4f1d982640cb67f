/** Detects, while a run goes on, that it will never end: by a repeated state, or by a proof. */
package lam.run.divergence;
