/**
 * The paper's type systems: types, judgments, rules, and the checker of derivations. Nothing here
 * knows of a machine.
 */
package lam.types;
