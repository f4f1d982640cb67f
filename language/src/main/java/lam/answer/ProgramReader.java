package lam.answer;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.read.ByValue;
import lam.read.Definitions;
import lam.read.JudgmentReader;
import lam.read.ListCode;
import lam.read.Scope;
import lam.read.SourceReader;
import lam.read.SourceReader.Loaded;
import lam.read.spelling.Joined;
import lam.request.Glossary;
import lam.request.Io;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.Request;
import lam.run.drive.Print;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * Turns texts into programs, and keeps their definitions for the texts that follow. Reading does
 * not depend on the order of evaluation: {@link #build} adapts a program to a machine afterwards.
 */
public final class ProgramReader {

  /** What a front end provides to a reader: imported files, and a place for notes and warnings. */
  public interface Outside extends SourceFile.Importer {
    void tell(Remark remark);

    /** Called now and then while a long text is read. It may throw to stop the reading. */
    default void poll() {}
  }

  /**
   * What a text is checked against.
   *
   * @param machine under call by value the prelude has Z, and a use of Y gets a warning
   * @param open whether the term may have free variables
   */
  public record Needs(MachineKind machine, boolean open) {
    public static final Needs CLOSED = new Needs(MachineKind.SPACE_KAM, false);
    public static final Needs OPEN = new Needs(MachineKind.SPACE_KAM, true);

    /** A program that also runs by value is checked by value, so that Y gets its warning. */
    public static Needs of(Request request, boolean open) {
      return new Needs(request.compare ? MachineKind.BY_VALUE : request.machine, open);
    }
  }

  /** A source that has been read. It may have only definitions, and no term. */
  public final class Source {
    private final Loaded loaded;

    private Source(Loaded loaded) {
      this.loaded = loaded;
    }

    public boolean hasTerm() {
      return loaded.term() != null;
    }

    /**
     * Reads an input for this source's term. If that uses lists, the input counts as using them.
     */
    public Term input(Span text, Needs needs) {
      return argument(text, needs, loaded.term());
    }

    /** The term by itself. Throws a fault if the source has none. */
    public Program program() {
      return Program.of(doubted(loaded.requireTerm(), loaded), loaded.home());
    }

    /** The term applied to arguments. Under {@code io}, the program also prints its result. */
    public Program applied(List<Term> arguments, @Nullable Io io) {
      Program program = Program.of(loaded.requireTerm(), loaded.home());
      for (Term argument : arguments) {
        program = Program.applied(program.term(), argument, loaded.home());
      }
      return io == null ? program : Print.around(program, io);
    }

    /**
     * The term applied to the arguments of a request, or else to the stream that it reads. The
     * inputs of a family are left to the search for the bound.
     *
     * @param open whether the arguments may have free variables
     * @param stream gives the term of the stream, which is {@link lam.cost.Unread} for a lazy one
     */
    public Program applied(Request request, boolean open, Supplier<Term> stream) {
      Program alone = program();
      if (request.readsStream()) {
        return applied(List.of(stream.get()), request.io);
      }
      var arguments = new ArrayList<Term>();
      for (Span text : request.arguments) {
        arguments.add(input(text, Needs.of(request, open)));
      }
      return arguments.isEmpty()
          ? alone
          : applied(arguments, request.inputs.count() == 0 ? request.io : null);
    }

    /** Whether bytes follow the term in a binary source. They are the start of its input. */
    public boolean hasInput() {
      return !loaded.trailer().isEmpty();
    }

    /** The bytes that follow the term, and then the standard input. */
    public InputStream input(InputStream standardInput, Io io) {
      return loaded.trailer().before(standardInput, io == Io.BYTES);
    }
  }

  private final Outside outside;
  private final ByValue byValue;

  /** How joined letters, as in λfx.fx, are to be read in each text of an exercise. */
  private final Map<Span, Joined> exercise = new HashMap<>();

  private SourceReader reader;

  /** Whether an earlier text was read with one letter for each name. */
  private boolean metLetters;

  private Definitions definitions;

  /** The reader whose definitions this {@link #fork} shares, until it has some of its own. */
  private @Nullable ProgramReader lender;

  /** The glossaries that forks have asked for. They hold as long as the definitions are lent. */
  private final Map<MachineKind, Glossary> lent = new HashMap<>();

  /** Starts without definitions. If {@code from} is null, the notation of each text is detected. */
  public ProgramReader(Outside outside, boolean prelude, @Nullable Dialect from) {
    this.outside = outside;
    reader = new SourceReader(outside, from, Joined.NAME, outside::poll);
    definitions = new Definitions(prelude);
    byValue = new ByValue();
  }

  private ProgramReader(ProgramReader parent, Outside outside) {
    this.outside = outside;
    reader = new SourceReader(outside, parent.reader.from(), parent.reader.joined(), outside::poll);
    definitions = parent.definitions;
    byValue = parent.byValue;
    metLetters = parent.metLetters;
    lender = parent.lender != null ? parent.lender : parent;
  }

  /**
   * A reader that goes on from here and leaves this one as it is. This one must read no more. The
   * two share their caches, so only one thread at a time may use either.
   */
  public ProgramReader fork(Outside other) {
    return new ProgramReader(this, other);
  }

  private Definitions definitions(MachineKind machine) {
    return machine.isByValue() ? definitions.withZ() : definitions;
  }

  /** Warns of a free variable that looks like a mistake, and returns the term. */
  private Term doubted(Term term, Loaded loaded) {
    Scope.doubt(term, loaded, reader.from() == Dialect.LAM).ifPresent(this::warn);
    return term;
  }

  private void warn(Diagnostic doubt) {
    outside.tell(new Remark(Remark.Kind.WARNING, doubt));
  }

  /** Throws the errors of a text, and passes on its notes and warnings. */
  private Loaded checked(Loaded loaded, Needs needs) {
    loaded.requireRead(needs.open()).findings().remarks().forEach(outside::tell);
    if (needs.machine().isByValue()) {
      ByValue.doubts(loaded.findings().uses()).forEach(this::warn);
    }
    metLetters |= loaded.hasLetters();
    if (metLetters && reader.joined() == Joined.NAME) {
      reader = reader.with(Joined.NAME_WITH_WARNING);
    }
    Term term = loaded.term();
    Scope.unused(loaded.findings().unknown(), term, needs.open()).forEach(this::warn);
    if (term != null && !needs.open()) {
      Scope.requireClosed(term);
    }
    return loaded;
  }

  /**
   * Announces texts that probably come from a textbook, where λfx.fx has two binders. Such a name
   * then gets a warning. If any of these texts, or an earlier one, clearly has one letter for each
   * name, all are read that way. An empty list stands for all later texts.
   */
  public void expectExercise(List<Span> texts) {
    SourceReader probe = reader.with(Joined.LETTERS_IF_BOUND);
    boolean letters =
        metLetters
            || texts.stream()
                .anyMatch(it -> probe.unkept(it, definitions).requireRead(true).hasLetters());
    Joined joined = letters ? Joined.LETTERS : Joined.NAME_WITH_WARNING;
    if (texts.isEmpty()) {
      reader = reader.with(joined);
    }
    exercise.clear();
    texts.forEach(text -> exercise.put(text, joined));
  }

  /** Reads a source, or one line of a source, and keeps its definitions. */
  public Source source(Span text, Needs needs) {
    Loaded loaded =
        reader
            .with(exercise.getOrDefault(text, reader.joined()))
            .unkept(text, definitions(needs.machine()));
    loaded.defined().forEach(this::define);
    return new Source(checked(loaded, needs));
  }

  /** Reads a source in binary lambda calculus, with eight bits to the byte. */
  public Source packed(String name, byte[] bytes) {
    return new Source(reader.packed(name, bytes, definitions));
  }

  /** Reads a binary source up to the end of its term. The rest of the stream is its input. */
  public Source stream(String name, InputStream in) throws IOException {
    return new Source(reader.stream(name, in, definitions));
  }

  /**
   * Throws the syntax errors of a source, but keeps no definition and gives no warning. Unknown
   * names are allowed, since they may have been defined by the time that the source is evaluated.
   *
   * @return whether the source has a term
   */
  public boolean checkSyntax(Span text, MachineKind machine) {
    return reader.unkept(text, definitions(machine)).requireRead(false).term() != null;
  }

  /** Reads a term that sees the definitions and adds none, such as an argument. */
  public Term argument(Span text, Needs needs) {
    return argument(text, needs, null);
  }

  private Term argument(Span text, Needs needs, @Nullable Term program) {
    Loaded loaded = checked(reader.beside(text, definitions(needs.machine()), program), needs);
    Term term = loaded.term();
    if (term == null) {
      throw new Fault(Fault.Kind.SYNTAX, text.file().name() + " has no term", text, null);
    }
    return doubted(term, loaded);
  }

  /** Reads a term in the scope of binders: {@code outer.get(i)} names the free index i. */
  public Term under(List<String> outer, Span text) {
    return checked(reader.term(text, outer, definitions), Needs.CLOSED).requireTerm();
  }

  /** Reads Γ ⊢ t : A. Without a system, the first index decides between closure and split types. */
  public Judgment judgment(SourceFile text, @Nullable TypeSystem system) {
    JudgmentReader.Read read = JudgmentReader.read(text, system, reader, definitions);
    read.remarks().forEach(outside::tell);
    return read.judgment();
  }

  /** Runs a job as a transaction: if it throws, the definitions that it read are forgotten. */
  public <T extends @Nullable Object> T allOrNothing(Supplier<T> job) {
    Definitions before = definitions;
    definitions = before.copy();
    try {
      return job.get();
    } catch (RuntimeException | Error e) {
      definitions = before;
      throw e;
    }
  }

  /** Whether a term uses lists, so that a text which shows it cannot group with {@code [ ]}. */
  public static boolean usesLists(Term term) {
    return ListCode.occursIn(List.of(term));
  }

  /** The program as a machine runs it: under call by value, recursion goes through Z and not Y. */
  public Program build(Program read, MachineKind machine) {
    return machine.isByValue() ? Program.of(byValue.build(read.term()), read.home()) : read;
  }

  /** Builds definitions in place. */
  private Map<String, Term> build(Map<String, Term> copy, MachineKind machine) {
    if (machine.isByValue()) {
      copy.replaceAll((_, term) -> byValue.build(term));
    }
    return copy;
  }

  /** The definitions so far, built for a machine. They share their terms with its programs. */
  public Glossary glossary(MachineKind machine) {
    if (lender != null) {
      return lender.lent.computeIfAbsent(machine, lender::glossary);
    }
    return new Glossary(
        build(new LinkedHashMap<>(own()), machine), build(definitions(machine).all(), machine));
  }

  /** The user's definitions so far, in order, as they were read. */
  public Map<String, Term> own() {
    return definitions.own();
  }

  public void define(String name, Term term) {
    if (lender != null) {
      definitions = definitions.copy();
      lender = null;
    }
    definitions.define(name, term);
  }
}
