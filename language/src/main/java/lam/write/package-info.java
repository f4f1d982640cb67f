/** Types, judgments, certificates and JSON as text. The checker needs none of it. */
package lam.write;
