package lam.launcher.options;

import java.util.Objects;
import java.util.stream.IntStream;
import lam.cost.Unread;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.read.Definitions;
import lam.read.Scope;
import lam.read.SourceReader.Loaded;
import lam.request.Io;
import lam.request.Program;
import lam.term.Diagnostic;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A source and its input: together, the one term that runs. */
public final class ProgramOptions {
  /** What a command needs of a program. */
  public enum Reading {
    /** A closed term, whose input is read only when the run needs it. */
    LAZY,
    /** The same for a run that goes under binders, and so may have free variables. */
    OPEN,
    /** A closed term with all its input in it. */
    WHOLE
  }

  /** The most bytes of input that a command takes which reads all input first. */
  private static final int MAX_EAGER_INPUT = 1 << 20;

  @Mixin public SourceOptions source = new SourceOptions();

  @Option(names = "--input", paramLabel = "TERM", description = "Apply the program to this term.")
  public @Nullable String input;

  @Option(
      names = "--io",
      paramLabel = "UNIT",
      description = "Read and write lists of bits or of bytes. The report goes to standard error.")
  public @Nullable Io io;

  public Job load(Reading reading, Console console) {
    return job(source.load(console), reading, console);
  }

  /** The program of one line of the source, or null if the line has no term. */
  public @Nullable Job line(Span line, Definitions definitions, Reading reading, Console console) {
    Loaded loaded = source.reader(console).source(line, definitions);
    console.tell(loaded.remarks());
    return loaded.term() == null ? null : job(loaded, reading, console);
  }

  private Job job(Loaded loaded, Reading reading, Console console) {
    return new Job(program(loaded, reading, console), loaded.definitions());
  }

  private Program program(Loaded loaded, Reading reading, Console console) {
    Term term = loaded.requireTerm();
    Term argument = input == null ? null : argument(input, loaded.definitions(), console);
    if (reading != Reading.OPEN) {
      Scope.requireClosed(term);
      Scope.requireClosed(Objects.requireNonNullElse(argument, term));
    }
    if (!loaded.trailer().isEmpty() && (io == null || argument != null)) {
      console.warn(
          new Diagnostic(
              "the input that follows the term in its file is not used",
              null,
              "--io bits or --io bytes, without --input, gives it to the program"));
    }
    if (argument == null && io == null) {
      return Program.of(term, loaded.home());
    } else if (argument == null) {
      console.readFrom(loaded.trailer().before(console.in(), io == Io.BYTES));
      argument = reading == Reading.WHOLE ? allInput(console) : Unread.term();
    }
    return Program.applied(term, argument, io, loaded.home());
  }

  private Term argument(String text, Definitions definitions, Console console) {
    Span span = new SourceFile("--input", null, text).whole();
    Loaded loaded = source.reader(console).beside(span, definitions);
    console.tell(loaded.remarks());
    Term term = loaded.term();
    if (term == null) {
      throw new Fault(Fault.Kind.SYNTAX, "--input has no term", span, null);
    }
    return term;
  }

  private Term allInput(Console console) {
    byte[] bytes =
        new InputFiles(console)
            .read(InputFiles.STANDARD_INPUT, in -> in.readNBytes(MAX_EAGER_INPUT + 1));
    if (bytes.length > MAX_EAGER_INPUT) {
      throw new Fault(
          Fault.Kind.LIMIT,
          "the input is longer than the limit of " + MAX_EAGER_INPUT + " bytes",
          "this command makes all input part of the term; lam run reads any amount");
    }
    Io unit = Objects.requireNonNull(io);
    return Encodings.list(
        IntStream.range(0, bytes.length).mapToObj(i -> unit.element(bytes[i])).toList());
  }
}
