package lam.read.syntax;

import java.util.List;
import java.util.Objects;
import lam.read.syntax.Lexer.Token;
import org.jspecify.annotations.Nullable;

/** A construct that the {@link Parser} has opened, and the application being read inside it. */
final class Frame {
  enum Construct {
    WHOLE,
    PARENTHESES,
    ABSTRACTION,
    LET_VALUE,
    LET_BODY,
    /** The term between {@code case} and {@code of}. */
    SUBJECT,
    BRANCH
  }

  final Construct construct;
  final int start;
  final Token opener;
  final @Nullable String definition;
  @Nullable Syntax application;
  int applicationStart;
  int operands;

  /** In a list literal, the elements that are complete. */
  @Nullable List<Syntax> elements;

  /** In the body of a let, the binding that precedes it. */
  Syntax.@Nullable Binding binding;

  /** In a branch, the case that it belongs to. */
  @Nullable CaseParser cases;

  /** Whether an {@code of}, or a bar, ends this construct on its way to an enclosing case. */
  boolean endsAtOf;

  boolean endsAtBar;

  Frame(Construct construct, int start, Token opener, @Nullable String definition) {
    this.construct = construct;
    this.start = start;
    this.opener = opener;
    this.definition = definition;
  }

  Syntax term() {
    return Objects.requireNonNull(application);
  }

  /** A construct that opens inside this one. */
  Frame inner(Construct construct, int start, Token opener) {
    var frame = new Frame(construct, start, opener, definition);
    boolean reachesRight =
        construct == Construct.ABSTRACTION
            || construct == Construct.LET_BODY
            || construct == Construct.BRANCH;
    frame.endsAtOf = construct == Construct.SUBJECT || (reachesRight && endsAtOf);
    frame.endsAtBar = construct == Construct.BRANCH || (reachesRight && endsAtBar);
    return frame;
  }
}
