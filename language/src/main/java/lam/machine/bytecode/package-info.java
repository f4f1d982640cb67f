/** The middle tier: hot trees of laps as JVM classes. */
package lam.machine.bytecode;
