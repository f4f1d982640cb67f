/** The space of all inputs by need: the search for a constant bound or a leak, and its runs. */
package lam.analysis.lazy;
