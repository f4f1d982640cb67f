/** What the launcher asks of the language, and what it gets back. */
package lam.service;
