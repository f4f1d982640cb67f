/** What other languages and debuggers see: values, members and scopes. */
package lam.truffle.values;
