/** The machines, and what they yield: transitions, states and figures, as plain data. */
package lam.cost;
