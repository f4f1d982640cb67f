/** The inputs of a family: how users name the family, and how its members are made and spelled. */
package lam.inputs;
