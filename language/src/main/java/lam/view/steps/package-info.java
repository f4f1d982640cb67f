/** A reduction, line by line. */
package lam.view.steps;
