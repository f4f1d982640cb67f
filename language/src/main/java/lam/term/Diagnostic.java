package lam.term;

import org.jspecify.annotations.Nullable;

/** What is wrong, in one sentence; where, if it has a place; and what might cure it. */
public record Diagnostic(String message, @Nullable Span span, @Nullable String hint) {}
