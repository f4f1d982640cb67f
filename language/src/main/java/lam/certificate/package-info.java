/** Derivations as JSON. The manual's page on certificates has the schema. */
package lam.certificate;
