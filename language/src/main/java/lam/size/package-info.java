/** Exact numbers and sizes, as both the machines and the type systems count. */
package lam.size;
