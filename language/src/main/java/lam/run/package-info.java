/**
 * Runs a request from start to end, by putting together the jobs of the packages below this one.
 */
package lam.run;
