package lam.run.drive;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lam.read.Loader;
import lam.request.Io;
import lam.request.Program;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The λ-term that walks a program's output. It is an ordinary term with ordinary costs. Four of its
 * abstractions are marked, and output happens when the machine enters one of those.
 */
public final class Print {
  /** What entering a marked abstraction means. */
  public enum Mark {
    /** The output has the bit 0. */
    ZERO,
    /** The output has the bit 1. */
    ONE,
    /** The bits since the last such mark are a byte. */
    BYTE,
    /** The list has ended. */
    END;

    /** What {@link #bitsAfter} gives for a byte that is too long or too short. */
    public static final int WRONG_LENGTH = -1;

    /**
     * Gives the depth of the stack with which well-formed output enters this mark. The stack then
     * holds nothing but the lists that are still to be printed.
     */
    public int depth(Io io) {
      return switch (this) {
        case ZERO, ONE -> io == Io.BYTES ? 2 : 1;
        case BYTE -> 1;
        case END -> 0;
      };
    }

    /** Gives the number of bits that the current byte has after this mark, given those before. */
    public int bitsAfter(int bits, Io io) {
      return switch (this) {
        case ZERO, ONE -> io == Io.BITS ? 0 : bits < Byte.SIZE ? bits + 1 : WRONG_LENGTH;
        case BYTE -> bits == Byte.SIZE ? 0 : WRONG_LENGTH;
        case END -> 0;
      };
    }
  }

  private static final String SOURCE =
      """
      ZERO = \\k.k
      ONE = \\k.k
      BYTE = \\k.k
      END = \\k.k
      bit = \\b.b ZERO ONE
      byte = (\\q.q q) (\\q l.l (\\h t n.bit h (q q t)) BYTE)
      Print = (\\p.p p) (\\p l.l (\\h t n.%s h (p p t)) END)
      Print
      """;

  private static final Term BITS = Loader.builtIn("Print.lam", SOURCE.formatted("bit"));
  private static final Term BYTES = Loader.builtIn("Print.lam", SOURCE.formatted("byte"));
  private static final Map<Term, Mark> MARKS = findMarks();

  private Print() {}

  /** Wraps a program that is applied to its input, giving {@code Print (program input)}. */
  public static Program around(Program applied, Io io) {
    Term term = applied.term();
    return new Program(
        new Term.App(io == Io.BITS ? BITS : BYTES, term, term.span()),
        applied.inputSite(),
        io,
        applied.home());
  }

  /** Gives the mark that this very abstraction is, or null. An equal term elsewhere is no mark. */
  public static @Nullable Mark markOf(Term abstraction) {
    return MARKS.get(abstraction);
  }

  /** Tells whether a term is a part of {@code Print}. */
  public static boolean has(Term term) {
    Span span = term.span();
    return span != null && span.file().isBuiltIn() && span.file().name().equals("Print.lam");
  }

  private static Map<Term, Mark> findMarks() {
    var marks = new IdentityHashMap<Term, Mark>();
    var todo = new ArrayDeque<>(List.of(BITS, BYTES));
    while (!todo.isEmpty()) {
      Term term = todo.pop();
      Span span = term.span();
      for (Mark mark : Mark.values()) {
        if (term instanceof Term.Lam && span != null && mark.name().equals(span.definition())) {
          marks.put(term, mark);
        }
      }
      todo.addAll(Terms.children(term));
    }
    return marks;
  }
}
