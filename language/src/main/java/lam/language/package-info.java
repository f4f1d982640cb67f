/** Registers the language with Truffle, and holds what belongs to one context. */
package lam.language;
