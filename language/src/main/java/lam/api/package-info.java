/** What Java programs that embed the language may use, besides GraalVM's polyglot API. */
package lam.api;
