package lam.request;

import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A preview of a closure, decoded without disturbing the run. Unread input and the deep parts of a
 * large closure are {@linkplain lam.term.Printer#ELIDED elided}.
 *
 * @param normal the normal form of the term, if a short extra run found one
 */
public record Glimpse(Term term, @Nullable Term normal) {}
