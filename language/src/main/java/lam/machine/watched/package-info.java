/** Shows the nodes to Truffle's tools: debuggers, samplers, coverage and limits. */
package lam.machine.watched;
