package lam.web.standin.com.oracle.truffle.api.nodes;

/** Without Truffle's tools, a node is a plain object. */
public abstract class Node {}
