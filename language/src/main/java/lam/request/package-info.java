/**
 * What a front end can ask for, and what it gets back, as plain data. {@link lam.request.Request}
 * is where every front end starts.
 */
package lam.request;
