/** Costs for inputs of several sizes, and how they grow. */
package lam.view.scale;
