package lam.request;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.term.Diagnostic.Remark;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * Turns texts into programs, and keeps the definitions that it has read. What it gives is the same
 * for every order of evaluation, until a {@link Glossary} builds it for one.
 */
public interface ProgramReader {
  /** Where imports come from, and who hears what there is to say about a text. */
  interface Outside extends SourceFile.Importer {
    void tell(Remark remark);

    /** Called now and then while a long text is read. It throws to stop that. */
    default void poll() {}
  }

  /**
   * What a text is checked against.
   *
   * @param machine by value the prelude has Z, and a use of Y gets a warning
   * @param open whether the term may have free names
   */
  record Needs(MachineKind machine, boolean open) {
    public static final Needs CLOSED = new Needs(MachineKind.SPACE_KAM, false);
    public static final Needs OPEN = new Needs(MachineKind.SPACE_KAM, true);
  }

  /** What a text came to. */
  interface Source {
    boolean hasTerm();

    /** Its term by itself. Refused if there is none. */
    Program program();

    /**
     * Its term applied to some terms, of which the last is the input. Under {@code io}, the program
     * also prints the result.
     */
    Program applied(List<Term> arguments, @Nullable Io io);

    /** Whether input follows the term in a binary source. */
    boolean hasInput();

    /** That input, and then the standard input. */
    InputStream input(InputStream standardInput, Io io);
  }

  /** Reads a source, or a line of one, and keeps its definitions. */
  Source source(Span text, Needs needs);

  /** Reads a source of packed bits. */
  Source packed(String name, byte[] bytes);

  /** Reads a binary source up to the end of its term. The stream goes on with the input. */
  Source stream(String name, InputStream in) throws IOException;

  /** Reads a term that goes with the source, such as its argument. It defines nothing. */
  Term argument(Span text, Needs needs);

  /** Reads a term whose free index i is called {@code outer.get(i)}. It has no other free name. */
  Term under(List<String> outer, Span text);

  /** Reads Γ ⊢ t : A. Without a system, the first index decides between closure and split types. */
  Judgment judgment(SourceFile text, @Nullable TypeSystem system);

  /**
   * Refuses a source that does not read, but keeps and tells nothing. Free names alone are no
   * fault, since they may be defined by the time that it is read in earnest.
   *
   * @return whether it has a term
   */
  boolean rehearse(Span text, MachineKind machine);

  /**
   * These texts, or without any all that come next, are likely to be from a textbook, so λfx.fx
   * gets a warning. If one of them, or an earlier one, has one letter a name, all are read so.
   */
  void expectExercise(List<Span> texts);

  /** Runs a job. If it throws, the definitions are again what they were before it. */
  <T extends @Nullable Object> T allOrNothing(Supplier<T> job);

  /** The definitions, now and later, as this machine has them. */
  Glossary glossary(MachineKind machine);
}
