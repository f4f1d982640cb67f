/** Drives a machine for a request: limits, cycles, I/O, normal forms, data and profiles. */
package lam.run;
