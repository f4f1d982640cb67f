/** The plain KAM and weak head reduction, written literally, to compare with. */
package lam.reference;
