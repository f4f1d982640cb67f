package lam.read.syntax;

/**
 * The binding occurrence of a variable, at the offsets {@code start} to {@code end} of its file.
 *
 * @param level the number of binders that enclose this one, that is, its de Bruijn level
 * @param marks a bit set of {@link Mark}s
 */
public record Binder(String name, int level, int start, int end, int marks) {
  /**
   * A detail of how a binder was written. The parser only records these. Afterwards {@code
   * Evidence} uses them to judge whether the text is really LaTeX, de Bruijn notation or single
   * letters. If one λ has several binders, the first gets the marks.
   */
  public enum Mark {
    /** The binder is the name of a definition or a let, or comes from a judgment's context. */
    BINDING,
    /** The binder is a λ of de Bruijn notation, so the parser has invented its name. */
    NAMELESS,
    /** The binder is the only name between a λ and its dot, as {@code xy} is in {@code λxy.x}. */
    SOLE,
    /** The binder is {@link #SOLE} and has the name of a definition, so it is a real long name. */
    SHADOWS_DEFINITION,
    /** No dot or arrow follows the binder, as in {@code \x x}. */
    DOTLESS,
    /** With its backslash, the binder spells a spacing or font command, such as {@code \quad}. */
    LATEX_LAYOUT,
    /** A number follows the λ without a dot, as in {@code λ 1 1}. It may be a de Bruijn index. */
    MAY_BE_INDEX,
    /** The binder is in Scheme's form {@code (lambda (x) t)}. */
    SCHEME,
    /** The binder is named lambda, so with its backslash it spells LaTeX's {@code \lambda}. */
    LAMBDA_COMMAND,
    /**
     * The binder is a {@link #LAMBDA_COMMAND}, and a new name follows it, as in {@code \lambda
     * x.t}. That name would be the real binder if the text is LaTeX.
     */
    LAMBDA_BEFORE_NAME;

    final int bit = 1 << ordinal();
  }

  public boolean is(Mark mark) {
    return (marks & mark.bit) != 0;
  }
}
