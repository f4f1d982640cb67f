/** Shows terms with the user's own definitions, constructors and literals. */
package lam.view.names;
