/**
 * Folding: summarizes all runs of a program in a finite graph of state patterns. It is driving and
 * generalization, as in supercompilation, with a regular tree grammar for each variable. The
 * transition nodes do the driving, on a store whose closures are trees with variables.
 */
package lam.analysis.fold;
