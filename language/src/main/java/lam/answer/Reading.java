package lam.answer;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lam.cost.MachineKind;
import lam.derive.JudgmentReader;
import lam.read.Definitions;
import lam.read.Joined;
import lam.read.Scope;
import lam.read.SourceReader;
import lam.read.SourceReader.Loaded;
import lam.request.Io;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.Reader;
import lam.run.Print;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.TypeSystem;
import org.graalvm.polyglot.Source;
import org.jspecify.annotations.Nullable;

/** Reads texts one after another, passes on the remarks, and refuses terms that cannot run. */
final class Reading implements Reader {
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
    public Program program(boolean open) {
      return Program.of(checked(loaded.requireTerm(), open), loaded.home());
    }

    @Override
    public Program applied(Term input, @Nullable Io io) {
      Program program = Program.applied(loaded.requireTerm(), input, loaded.home());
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

  private final Outside outside;
  private SourceReader reader;
  private boolean metLetters;
  private Definitions definitions;

  Reading(Outside outside, boolean prelude, @Nullable Dialect from) {
    this.outside = outside;
    reader = new SourceReader(outside, from);
    definitions = new Definitions(prelude);
  }

  private Loaded told(Loaded loaded) {
    loaded.remarks().forEach(outside::tell);
    metLetters |= loaded.hasLetters();
    if (metLetters && reader.joined() == Joined.NAME) {
      reader = reader.with(Joined.NAME_WITH_WARNING);
    }
    return loaded;
  }

  private Term checked(Term term, boolean open) {
    if (!open) {
      Scope.requireClosed(term);
    } else {
      Scope.doubt(term, definitions)
          .ifPresent(doubt -> outside.tell(new Remark(Remark.Kind.WARNING, doubt)));
    }
    return term;
  }

  @Override
  public void readFor(MachineKind machine) {
    if (definitions.isByValue() != (machine == MachineKind.BY_VALUE)) {
      definitions = definitions.inOtherOrder();
    }
  }

  @Override
  public void expectExercise(List<Span> texts) {
    boolean letters =
        metLetters
            || texts.stream().anyMatch(it -> reader.source(it, definitions.copy()).hasLetters());
    reader = reader.with(letters ? Joined.LETTERS : Joined.NAME_WITH_WARNING);
  }

  @Override
  public Program inOtherOrder(Program program) {
    return Program.of(
        definitions.inOtherOrder().translation().apply(program.term()), program.home());
  }

  @Override
  public Source source(Span text) {
    return new Read(told(reader.source(text, definitions)));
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
  public void rehearse(Span text) {
    reader.source(text, definitions.copy());
  }

  @Override
  public Term argument(Span text, boolean open) {
    Term term = told(reader.beside(text, definitions)).term();
    if (term == null) {
      throw new Fault(Fault.Kind.SYNTAX, text.file().name() + " has no term", text, null);
    }
    return checked(term, open);
  }

  @Override
  public Term under(List<String> outer, Span text) {
    return checked(told(reader.term(text, outer, definitions)).requireTerm(), false);
  }

  @Override
  public Judgment judgment(SourceFile text, @Nullable TypeSystem system) {
    JudgmentReader.Read read = JudgmentReader.read(text, system, reader, definitions);
    read.remarks().forEach(outside::tell);
    return read.judgment();
  }

  @Override
  public SourceFile typed(String lines) {
    return new SourceFile("input", null, SourceReader.typed(lines));
  }

  @Override
  public boolean isUnfinished(Span entry) {
    return reader.isUnfinished(entry, definitions);
  }

  @Override
  public @Nullable Program entry(Span text, boolean open) {
    return allOrNothing(
        () -> {
          Source read = source(text);
          return read.hasTerm() ? read.program(open) : null;
        });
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
  public void define(String name, Term term) {
    definitions.define(name, term);
  }

  @Override
  public Map<String, Term> definitions() {
    return definitions.own();
  }

  @Override
  public Map<String, Term> visible() {
    return definitions.all();
  }

  @Override
  public List<String> names(Term term) {
    return definitions.namesOf(term);
  }
}
