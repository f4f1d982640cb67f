/** The results of tests, as text, JSON, JUnit XML and CSV. */
package lam.view.test;
