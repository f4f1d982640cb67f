/** Terms, and how they are read and printed. Depends on nothing else in the project. */
package lam.syntax;
