/** Plans laps, by applying the transition nodes to symbols. A plan never changes. */
package lam.machine.plan;
