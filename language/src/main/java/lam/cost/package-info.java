/** What the machines yield: transitions, states and figures, as plain data. */
package lam.cost;
