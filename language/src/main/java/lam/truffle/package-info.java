/** The language as Truffle knows it: registration, contexts and sources. */
package lam.truffle;
