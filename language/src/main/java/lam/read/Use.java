package lam.read;

import lam.term.Span;
import lam.term.Term;

/**
 * A use of a definition. In a term it is that definition's very term, whose place is elsewhere.
 *
 * @param place where the name is written; it also tells in which definition
 */
public record Use(String name, Span place, Term term) {}
