package lam.request;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.term.Diagnostic.Remark;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Turns texts into programs, and keeps the definitions that it has read. */
public interface Reader {
  /** Where imports come from, and who hears what there is to say about a text. */
  interface Outside extends SourceFile.Importer {
    void tell(Remark remark);
  }

  /** What a text came to. */
  interface Source {
    boolean hasTerm();

    /** Its term by itself. Refused if there is none, or unless {@code open} if it is not closed. */
    Program program(boolean open);

    /** Its term applied to an input. Under {@code io}, the program also prints the result. */
    Program applied(Term input, @Nullable Io io);

    /** Whether input follows the term in a binary source. */
    boolean hasInput();

    /** That input, and then the standard input. */
    InputStream input(InputStream standardInput, Io io);
  }

  /**
   * From now on reads for this machine, and has its definitions as if it always had. By value,
   * recursion goes through Z; for the other machines, and at first, through Y.
   */
  void readFor(MachineKind machine);

  /**
   * What comes next is likely to be from a textbook, so λfx.fx gets a warning. If one of these
   * texts, or an earlier one, has one letter a name, it is read so instead.
   */
  void expectExercise(List<Span> texts);

  /** A program without {@code io} that has just been read, as it would be in the other order. */
  Program inOtherOrder(Program program);

  /** Reads a source, or a line of one, and keeps its definitions. */
  Source source(Span text);

  /** Reads a source of packed bits. */
  Source packed(String name, byte[] bytes);

  /** Reads a binary source up to the end of its term. The stream goes on with the input. */
  Source stream(String name, InputStream in) throws IOException;

  /** Throws the faults that reading a source would, but keeps and tells nothing. */
  void rehearse(Span text);

  /** Reads a term that goes with the source, such as its argument. It defines nothing. */
  Term argument(Span text, boolean open);

  /** Reads a term whose free index i is called {@code outer.get(i)}. It has no other free name. */
  Term under(List<String> outer, Span text);

  /** Reads Γ ⊢ t : A. Without a system, the first index decides between closure and split types. */
  Judgment judgment(SourceFile text, @Nullable TypeSystem system);

  /** The lines typed at a prompt as a text, in which a line goes on with an unfinished one. */
  SourceFile typed(String lines);

  /** Whether a prompt should wait for another line. */
  boolean isUnfinished(Span entry);

  /** Reads a prompt's entry, and gives its program if it has one. A faulty one defines nothing. */
  @Nullable Program entry(Span text, boolean open);

  /** Runs a job. If it throws, the definitions are again what they were before it. */
  <T extends @Nullable Object> T allOrNothing(Supplier<T> job);

  void define(String name, Term term);

  /** The user's definitions, in order. */
  Map<String, Term> definitions();

  /** The user's definitions, then those of the prelude that they do not hide. */
  Map<String, Term> visible();

  /** The visible names, and then the numeral, that equal a term up to its binders' names. */
  List<String> names(Term term);
}
