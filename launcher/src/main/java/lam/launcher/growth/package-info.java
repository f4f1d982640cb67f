/** Names the growth of a series of costs. */
package lam.launcher.growth;
