package lam.request;

import java.util.Map;
import lam.term.Term;

/** A reader's definitions as one machine has them: by value recursion goes through Z, else Y. */
public interface Glossary {
  /**
   * A program that the reader gave, as the machine runs it. It shares its parts with these terms.
   */
  Program build(Program read);

  /** The user's definitions, in order. */
  Map<String, Term> own();

  /** The user's definitions, then those of the prelude that they do not hide. */
  Map<String, Term> visible();

  void define(String name, Term term);
}
