/** What the launcher, the REPL and scripts ask for, and what they get back. */
package lam.request;
