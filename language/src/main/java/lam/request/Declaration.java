package lam.request;

import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Something that a source gives a name to.
 *
 * @param place where the name is introduced
 * @param extent the whole definition, declaration or test, or the term that binds a variable
 * @param term what the name stands for. A type has its force here, and a variable or test nothing
 */
public record Declaration(String name, Kind kind, Span place, Span extent, @Nullable Term term) {
  /** What a name can name. */
  public enum Kind {
    DEFINITION,
    TYPE,
    CONSTRUCTOR,
    VARIABLE,
    TEST
  }
}
