/** Drives a machine: limits, input and output, cycles, normal forms and data. */
package lam.engine;
