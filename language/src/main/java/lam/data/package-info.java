/** What the machines yield, as plain data. */
package lam.data;
