package lam.launcher.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.answer.ProgramReader;
import lam.answer.ProgramReader.Needs;
import lam.cost.Unread;
import lam.launcher.console.Console;
import lam.launcher.console.Flags;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.request.Glossary;
import lam.request.Io;
import lam.request.Program;
import lam.request.Request;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A source and its input: together, the one term that runs. */
public final class ProgramOptions {
  /** Which programs a command accepts, and how it reads a stream. */
  public enum Reading {
    /** A closed term, whose input is read only when the run needs it. */
    LAZY,
    /** A term that may have free variables, whose input is read only when the run needs it. */
    OPEN,
    /** A closed term with all its input in it. */
    WHOLE,
    /** A term that may have free variables, with all its input in it. */
    ANY
  }

  /** The most bytes of input for a command that makes the whole input part of the term. */
  private static final int MAX_EAGER_INPUT = 1 << 20;

  @Mixin public SourceOptions source = new SourceOptions();

  @Option(
      names = "--input",
      paramLabel = "TERM",
      description = "Apply the program to this term, and then to the next, if there are several.")
  public List<String> inputs = new ArrayList<>();

  @Option(
      names = "--io",
      paramLabel = "UNIT",
      description = "Read and write lists of bits or of bytes. The report goes to standard error.")
  public @Nullable Io io;

  private Request request = new Request(Flags.WORDING);

  /** Adds the input to a request. Programs are then read and built as that request needs them. */
  public void fill(Request chosen) {
    request = chosen;
    request.io = io;
    request.arguments =
        inputs.stream().map(text -> new SourceFile("--input", null, text).whole()).toList();
  }

  /** The definitions that have been loaded so far, built for the machine. */
  public Glossary glossary(Session session) {
    return glossary(source.reader(session));
  }

  Glossary glossary(ProgramReader reader) {
    return reader.glossary(request.machine);
  }

  public Program load(Reading reading, Session session) {
    return source.reader(session).build(read(reading, session), request.machine);
  }

  /** The program, not yet built for any machine. */
  public Program read(Reading reading, Session session) {
    return withInput(source.load(needs(reading), session), reading, session);
  }

  /** The program of one line, if that has a term. */
  @Nullable Program load(Span line, ProgramReader reader, Reading reading, Session session) {
    ProgramReader.Source loaded = reader.source(line, needs(reading));
    return loaded.hasTerm()
        ? reader.build(withInput(loaded, reading, session), request.machine)
        : null;
  }

  private Needs needs(Reading reading) {
    return Needs.of(request, reading == Reading.OPEN || reading == Reading.ANY);
  }

  private Program withInput(ProgramReader.Source loaded, Reading reading, Session session) {
    Console console = session.console();
    boolean whole = reading == Reading.WHOLE || reading == Reading.ANY;

    if (loaded.hasInput() && !request.readsStream()) {
      console.warn(
          new Diagnostic(
              "the input that follows the term in its file is not used",
              null,
              "--io bits or --io bytes, without --input, gives it to the program"));
    }
    return loaded.applied(
        request,
        needs(reading).open(),
        () -> {
          Io unit = Objects.requireNonNull(io);
          console.readFrom(loaded.input(console.in(), unit));
          return whole ? unit.list(allInput(console)) : Unread.term();
        });
  }

  private static byte[] allInput(Console console) {
    byte[] bytes =
        new InputFiles(console)
            .read(InputFiles.STANDARD_INPUT, in -> in.readNBytes(MAX_EAGER_INPUT + 1));
    if (bytes.length > MAX_EAGER_INPUT) {
      throw new Fault(
          Fault.Kind.LIMIT,
          "the input is longer than the limit of " + MAX_EAGER_INPUT + " bytes",
          "this command makes all input part of the term; lam run reads any amount");
    }
    return bytes;
  }
}
