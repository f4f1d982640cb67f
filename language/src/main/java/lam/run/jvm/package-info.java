/** What a JVM has for the engine, and a browser has not. */
package lam.run.jvm;
