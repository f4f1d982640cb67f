/** The second stage of reading: which of a text's trees its writer meant. */
package lam.read.spelling;
