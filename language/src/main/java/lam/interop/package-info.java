/** What other languages and debuggers see of terms, costs and states. */
package lam.interop;
