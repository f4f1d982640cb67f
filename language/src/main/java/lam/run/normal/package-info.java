/** Goes on from a weak head normal form: to the normal form, to data, or to a test of equality. */
package lam.run.normal;
