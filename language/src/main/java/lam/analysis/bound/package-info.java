/** The space of a program for all inputs of a family: the search, its witnesses and its proof. */
package lam.analysis.bound;
