/**
 * What a sceptic audits: types, rules and the checker of certificates. Nothing here runs a term,
 * prints or writes.
 */
package lam.types;
