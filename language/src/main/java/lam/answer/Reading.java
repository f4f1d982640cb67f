package lam.answer;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.read.ByValue;
import lam.read.Definitions;
import lam.read.JudgmentReader;
import lam.read.Scope;
import lam.read.SourceReader;
import lam.read.SourceReader.Loaded;
import lam.read.spelling.Joined;
import lam.request.Glossary;
import lam.request.Io;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.ProgramReader;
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

/** Reads texts one after another, passes on the remarks, and refuses terms that cannot run. */
final class Reading implements ProgramReader {
  private final class Read implements Source {
    private final Loaded loaded;

    Read(Loaded loaded) {
      this.loaded = loaded;
    }

    @Override
    public boolean hasTerm() {
      return loaded.term() != null;
    }

    @Override
    public Program program() {
      return Program.of(doubted(loaded.requireTerm(), loaded), loaded.home());
    }

    @Override
    public Program applied(List<Term> arguments, @Nullable Io io) {
      Program program = Program.of(loaded.requireTerm(), loaded.home());
      for (Term argument : arguments) {
        program = Program.applied(program.term(), argument, loaded.home());
      }
      return io == null ? program : Print.around(program, io);
    }

    @Override
    public boolean hasInput() {
      return !loaded.trailer().isEmpty();
    }

    @Override
    public InputStream input(InputStream standardInput, Io io) {
      return loaded.trailer().before(standardInput, io == Io.BYTES);
    }
  }

  private final class View implements Glossary {
    private final MachineKind machine;

    View(MachineKind machine) {
      this.machine = machine;
    }

    @Override
    public Program build(Program read) {
      return machine.isByValue() ? Program.of(byValue.build(read.term()), read.home()) : read;
    }

    private Map<String, Term> build(Map<String, Term> read) {
      if (!machine.isByValue()) {
        return read;
      }
      var built = new LinkedHashMap<>(read);
      built.replaceAll((_, term) -> byValue.build(term));
      return built;
    }

    @Override
    public Map<String, Term> own() {
      return build(definitions.own());
    }

    @Override
    public Map<String, Term> visible() {
      return build(definitions(machine).all());
    }

    @Override
    public void define(String name, Term term) {
      definitions.define(name, term);
    }
  }

  private final Outside outside;
  private final ByValue byValue = new ByValue();
  private final Map<Span, Joined> exercise = new HashMap<>();
  private SourceReader reader;
  private boolean metLetters;
  private Definitions definitions;

  Reading(Outside outside, boolean prelude, @Nullable Dialect from) {
    this.outside = outside;
    reader = new SourceReader(outside, from, Joined.NAME, outside::poll);
    definitions = new Definitions(prelude);
  }

  private Definitions definitions(MachineKind machine) {
    return machine.isByValue() ? definitions.withZ() : definitions;
  }

  private Term doubted(Term term, Loaded loaded) {
    Scope.doubt(term, loaded, reader.from() == Dialect.LAM).ifPresent(this::warn);
    return term;
  }

  private void warn(Diagnostic doubt) {
    outside.tell(new Remark(Remark.Kind.WARNING, doubt));
  }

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

  @Override
  public void expectExercise(List<Span> texts) {
    SourceReader probe = reader.with(Joined.LETTERS_IF_BOUND);
    boolean letters =
        metLetters
            || texts.stream()
                .anyMatch(
                    it -> probe.source(it, definitions.copy()).requireRead(true).hasLetters());
    Joined joined = letters ? Joined.LETTERS : Joined.NAME_WITH_WARNING;
    if (texts.isEmpty()) {
      reader = reader.with(joined);
    }
    exercise.clear();
    texts.forEach(text -> exercise.put(text, joined));
  }

  @Override
  public Source source(Span text, Needs needs) {
    return new Read(
        checked(
            reader
                .with(exercise.getOrDefault(text, reader.joined()))
                .source(text, definitions(needs.machine())),
            needs));
  }

  @Override
  public Source packed(String name, byte[] bytes) {
    return new Read(reader.packed(name, bytes, definitions));
  }

  @Override
  public Source stream(String name, InputStream in) throws IOException {
    return new Read(reader.stream(name, in, definitions));
  }

  @Override
  public boolean rehearse(Span text, MachineKind machine) {
    return reader.source(text, definitions(machine).copy()).requireRead(false).term() != null;
  }

  @Override
  public Term argument(Span text, Needs needs) {
    Loaded loaded = checked(reader.beside(text, definitions(needs.machine())), needs);
    Term term = loaded.term();
    if (term == null) {
      throw new Fault(Fault.Kind.SYNTAX, text.file().name() + " has no term", text, null);
    }
    return doubted(term, loaded);
  }

  @Override
  public Term under(List<String> outer, Span text) {
    return checked(reader.term(text, outer, definitions), Needs.CLOSED).requireTerm();
  }

  @Override
  public Judgment judgment(SourceFile text, @Nullable TypeSystem system) {
    JudgmentReader.Read read = JudgmentReader.read(text, system, reader, definitions);
    read.remarks().forEach(outside::tell);
    return read.judgment();
  }

  @Override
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

  @Override
  public Glossary glossary(MachineKind machine) {
    return new View(machine);
  }
}
