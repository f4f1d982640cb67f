/** Drives the machine for call by need, and takes a census of its heap. */
package lam.run.lazy;
