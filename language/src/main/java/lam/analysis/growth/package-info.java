/**
 * Proves how a program's costs grow with its inputs. Folding gives a graph of all runs, and linear
 * programs find potentials on that graph. Real worst cases are found beside them, to tell how tight
 * the bounds are.
 */
package lam.analysis.growth;
