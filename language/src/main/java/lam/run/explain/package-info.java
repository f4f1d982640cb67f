/** Explains a run in terms of the user's code: watched calls, and the causes of failures. */
package lam.run.explain;
