/** The first stage of reading: a text, in a given spelling, to a tree with places. */
package lam.read.syntax;
