package lam.read;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lam.term.Encodings;
import lam.term.Numerals;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;

/**
 * Tells whether a term uses lam's lists. Textbooks group with square brackets, so {@code [x]}
 * normally means {@code (x)}. Beside lists it could also be a list of one element, and is refused.
 */
public final class ListCode {
  /** The prelude's list functions that are other names for false and for the pair functions. */
  private static final List<Term> ALIASES =
      List.of("nil", "cons", "head", "tail").stream().map(Prelude::named).toList();

  private static final Set<String> FUNCTIONS =
      Set.of("isnil", "foldr", "map", "filter", "append", "reverse", "length", "take");
  private static final Set<String> MODULES = Set.of("std/list.lam", "std/text.lam");

  /** Every list literal and every string ends in an abstraction with this very body. */
  private static final Term END_OF_LITERAL = ((Term.Lam) Encodings.FALSE).body();

  private ListCode() {}

  /** Whether one of the terms has a list literal, a string or a built-in list function in it. */
  public static boolean occursIn(List<Term> terms) {
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    var todo = new ArrayDeque<>(terms);
    while (!todo.isEmpty()) {
      Term term = todo.pop();
      if (isListCode(term)) {
        return true;
      } else if (!isNumeral(term) && seen.add(term)) {
        todo.addAll(Terms.children(term));
      }
    }
    return false;
  }

  private static boolean isListCode(Term term) {
    Span span = term.span();
    if (term instanceof Term.Lam lam && lam.body() == END_OF_LITERAL) {
      return true;
    } else if (span == null || !span.file().isBuiltIn()) {
      return false;
    }
    return ALIASES.contains(term)
        || MODULES.contains(span.file().name())
        || (span.definition() != null && FUNCTIONS.contains(span.definition()));
  }

  /** A numeral can have millions of constructors, and has no list in it. */
  private static boolean isNumeral(Term term) {
    return Numerals.valueOf(term) >= 0;
  }
}
