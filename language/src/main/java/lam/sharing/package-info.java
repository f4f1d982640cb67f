/** Call by need, with the figures of call by name. */
package lam.sharing;
