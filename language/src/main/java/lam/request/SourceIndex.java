package lam.request;

import java.util.List;
import java.util.Map;
import lam.term.Diagnostic;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * What an editor needs to know of a source, which may have errors.
 *
 * @param errors the errors of the source and of its imports
 * @param program the source's term, if it has one
 * @param symbols all that the source itself introduces, variables included
 * @param mentions every name that is written in the source, in text order
 * @param visible the definitions that the source's term and its tests see
 * @param imports the place of each import, by the path that it gives
 * @param isParsed false if some text could not be parsed, so that its names are not listed
 */
public record SourceIndex(
    Suite suite,
    List<Diagnostic> errors,
    @Nullable Program program,
    List<Declaration> symbols,
    List<Mention> mentions,
    Map<String, Declaration> visible,
    Map<String, Span> imports,
    boolean isParsed) {
  /** A name where it is written. Its symbol is null if it is a numeral, or is unknown. */
  public record Mention(Span place, @Nullable Declaration symbol) {}

  /** A definition of the standard library, and the line that imports it. */
  public record Importable(Declaration symbol, String line) {}

  /** The mention that a cursor at this offset is in, or else the one that it directly follows. */
  public @Nullable Mention mentionAt(int offset) {
    Mention found = null;
    for (Mention mention : mentions) {
      if (mention.place.start() <= offset && offset <= mention.place.end()) {
        found = mention;
      }
    }
    return found;
  }
}
