/** The Truffle instrument that types runs. */
package lam.instrument;
