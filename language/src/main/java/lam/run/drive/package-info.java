/** Drives a machine in slices, and sees to limits, input and output between them. */
package lam.run.drive;
