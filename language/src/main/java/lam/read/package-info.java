/** From text to terms: every notation, definitions, imports and the prelude. */
package lam.read;
