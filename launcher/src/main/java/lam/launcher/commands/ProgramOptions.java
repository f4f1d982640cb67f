package lam.launcher.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.util.Objects;
import java.util.stream.IntStream;
import lam.data.Unread;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.service.Io;
import lam.service.Program;
import lam.syntax.Blc;
import lam.syntax.Definitions;
import lam.syntax.Diagnostic;
import lam.syntax.Encodings;
import lam.syntax.Fault;
import lam.syntax.Scope;
import lam.syntax.SourceFile;
import lam.syntax.Span;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A source and its input: together, the one term that runs. */
final class ProgramOptions {
  /** What a command needs of a program. */
  enum Reading {
    /** A closed term, whose input is read only when the run needs it. */
    LAZY,
    /** The same for a run that goes under binders, and so may have free variables. */
    OPEN,
    /** A closed term with all its input in it. */
    WHOLE
  }

  /** The most bytes of input that a command takes which reads all input first. */
  private static final int MAX_EAGER_INPUT = 1 << 20;

  @Mixin SourceOptions source = new SourceOptions();

  @Option(names = "--input", paramLabel = "TERM", description = "Apply the program to this term.")
  @Nullable String input;

  @Option(
      names = "--io",
      paramLabel = "UNIT",
      description = "Read and write lists of bits or of bytes. The report goes to standard error.")
  @Nullable Io io;

  Job load(Reading reading, Console console) {
    return job(source.load(console), reading, console);
  }

  /** The program of one line of the source, or null if the line has no term. */
  @Nullable Job line(Span line, Definitions definitions, Reading reading, Console console) {
    Term term = SourceOptions.loader(console).load(line, definitions);
    return term == null
        ? null
        : job(
            new SourceOptions.Loaded(term, definitions, line, new byte[0], false),
            reading,
            console);
  }

  private Job job(SourceOptions.Loaded loaded, Reading reading, Console console) {
    return new Job(program(loaded, reading, console), trailer(loaded), loaded.definitions());
  }

  private Program program(SourceOptions.Loaded loaded, Reading reading, Console console) {
    Term argument = input == null ? null : argument(input, loaded.definitions(), console);
    if (reading != Reading.OPEN) {
      Scope.requireClosed(loaded.term());
      Scope.requireClosed(Objects.requireNonNullElse(argument, loaded.term()));
    }
    if (loaded.trailer().length > 0 && (io == null || argument != null)) {
      console.warn(
          new Diagnostic(
              "the input that follows the term in its file is not used",
              null,
              "--io bits or --io bytes, without --input, gives it to the program"));
    }
    if (argument == null && io == null) {
      return Program.of(loaded.term(), loaded.home());
    } else if (argument == null) {
      argument = reading == Reading.WHOLE ? allInput(trailer(loaded), console) : Unread.term();
    }
    return Program.applied(loaded.term(), argument, io, loaded.home());
  }

  private static Term argument(String text, Definitions definitions, Console console) {
    Span span = new SourceFile("--input", null, text).whole();
    Term term = SourceOptions.loader(console).load(span, definitions.copy());
    if (term == null) {
      throw new Fault(Fault.Kind.SYNTAX, "--input has no term", span, null);
    }
    return term;
  }

  private byte[] trailer(SourceOptions.Loaded loaded) {
    byte[] trailer = loaded.trailer();
    if (io == Io.BYTES && loaded.trailerIsBits()) {
      return Blc.pack(new String(trailer, UTF_8));
    }
    return trailer;
  }

  private Term allInput(byte[] first, Console console) {
    byte[] bytes =
        new InputFiles(console)
            .read(
                InputFiles.STANDARD_INPUT,
                in ->
                    new SequenceInputStream(new ByteArrayInputStream(first), in)
                        .readNBytes(MAX_EAGER_INPUT + 1));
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
