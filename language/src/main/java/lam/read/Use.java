package lam.read;

import lam.term.Span;
import lam.term.Term;

/**
 * An occurrence of a defined name. Terms share the definition's term and so lose this place, which
 * is why it is recorded separately.
 *
 * @param place where the name is written
 */
public record Use(String name, Span place, Term term) {}
