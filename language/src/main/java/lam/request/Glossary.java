package lam.request;

import java.util.Map;
import lam.term.DataType;
import lam.term.Term;

/**
 * The definitions that a reader had at one moment, built for one machine. Views look terms up in it
 * to show them by their names.
 *
 * @param own the user's definitions, in order
 * @param visible the user's definitions, followed by those of the prelude that they do not hide
 */
public record Glossary(Map<String, Term> own, Map<String, Term> visible) {
  /** The declared types, by their names. */
  public Map<String, DataType> types() {
    return DataType.among(own.values());
  }
}
