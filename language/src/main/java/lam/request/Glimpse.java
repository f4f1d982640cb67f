package lam.request;

import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a closure of a run stands for, worked out beside that run. Input that has not been read, and
 * the far parts of a large closure, are {@linkplain lam.term.Printer#ELIDED left out}.
 *
 * @param normal its normal form, if a short run found that
 */
public record Glimpse(Term term, @Nullable Term normal) {}
