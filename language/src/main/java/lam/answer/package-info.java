/** Answers each request by putting reading, running and typing together. */
package lam.answer;
