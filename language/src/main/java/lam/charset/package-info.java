/** Turns the bytes of a text file into characters, however an editor saved them. */
package lam.charset;
