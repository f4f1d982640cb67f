/**
 * The type systems: types, judgments, rules, certificates and their checker. Nothing here knows of
 * a machine.
 */
package lam.types;
