/** Terms rewritten as on paper: substitution, the strategies of β, η, and combinators. */
package lam.rewriting;
