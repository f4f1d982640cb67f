/** The results of tests, as text, JSON, JUnit XML, CSV and Gradescope's results. */
package lam.view.test;
