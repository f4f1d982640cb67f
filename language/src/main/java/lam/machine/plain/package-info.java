/** The plain KAM and weak head reduction, to compare the Space KAM with. */
package lam.machine.plain;
