package lam.launcher.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lam.answer.ProgramReader;
import lam.inputs.Families;
import lam.inputs.InputMaker;
import lam.launcher.console.Session;
import lam.launcher.options.Usage;
import lam.request.Io;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.term.DataType;
import lam.term.Diagnostic;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.Numerals;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.types.InputFamilies.Production;
import lam.view.style.Prose;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code lam scale} that choose one input for each size. */
final class InputOptions {
  @Option(
      names = "--inputs",
      paramLabel = "FAMILY",
      description =
          "church (the default) or scott numerals; scott-string, over two letters in turn; string,"
              + " the bytes abab...; bits or bytes, as --io has them; or a declared type"
              + " or a list such as [church], balanced.")
  private @Nullable Family family;

  @Option(
      names = "--generator",
      paramLabel = "TERM",
      description =
          "Make each input by applying this term to the size. The normal form of that is the input,"
              + " and finding it is not counted.")
  private @Nullable String generator;

  @Option(
      names = "--io",
      paramLabel = "UNIT",
      description = "Run on the bits 0101... or the bytes abab..., and count printing the output.")
  private @Nullable Io io;

  @Nullable Io io() {
    Io unit = family == null ? null : Io.of(family);
    if (family == null || unit == null) {
      return io;
    }
    Usage.exclude(io != null && io != unit, "--io", "--inputs " + family, "they name two units");
    return unit;
  }

  private Family family() {
    if (family != null) {
      return family;
    }
    return io == null || generator != null ? Family.CHURCH : io.family();
  }

  /** Names the very inputs that run, since another input of the same size may cost more. */
  String words() {
    String members =
        switch (family().name()) {
          case "church", "scott" -> family().words();
          case "scott-string" -> "only the Scott strings abab…";
          case "string" -> "only the strings abab…";
          case "bits" -> "only the streams of bits 0101…";
          case "bytes" -> "only the streams of bytes abab…";
          default -> "only regular, balanced " + family().words();
        };
    return generator == null
        ? members
        : "what " + Prose.visible(generator) + " makes of " + members;
  }

  /** The function from a size to its input. A generator sees the reader's definitions. */
  IntFunction<Term> terms(ProgramReader reader, Session session) {
    IntFunction<Term> members = members(reader);
    if (generator == null) {
      return members;
    }
    Span text = new SourceFile("--generator", null, generator).whole();
    Term function = reader.argument(text, ProgramReader.Needs.CLOSED);
    Settings normalizing = Settings.DEFAULT.unmeasured().goingOn(true, null);
    return size -> {
      Report report =
          session.run(Program.applied(function, members.apply(size), text), normalizing);
      if (report.result() == null) {
        String message = "the generator gives no input of size " + size + ": " + report.why();
        throw new Fault(Fault.Kind.LIMIT, report.explain(new Diagnostic(message, null, null)));
      }
      return report.result();
    };
  }

  /** The family that every input belongs to. A generator's inputs belong to none. */
  InputFamilies wholeFamily(ProgramReader reader) {
    Io unit = io();
    return generator != null
        ? InputFamilies.NONE
        : new InputFamilies(List.of(resolved(reader)), unit == null ? null : unit.family());
  }

  private Family resolved(ProgramReader reader) {
    return Families.resolved(family(), () -> DataType.among(reader.own().values()), null);
  }

  private IntFunction<Term> members(ProgramReader reader) {
    Family resolved = resolved(reader);
    if (resolved.type() == null) {
      return this::word;
    }
    var maker = new InputMaker(new InputFamilies(List.of(resolved), null));
    return size -> {
      if (!maker.exists(size)) {
        throw Usage.fault(
            resolved + " has no value of size " + size,
            "the size counts the constructors that have fields; choose others with --sizes");
      }
      return maker.typical(size).build(Production::filled).getFirst();
    };
  }

  private Term word(int size) {
    return switch (family().name()) {
      case "church" -> new Numerals().church(size, null);
      case "scott" -> Encodings.scottNumeral(size);
      case "scott-string" ->
          Encodings.scottString(IntStream.range(0, size).map(i -> i % 2).toArray(), 2);
      case "bits" -> Encodings.list(IntStream.range(0, size).mapToObj(Encodings::bit).toList());
      default -> Encodings.string(Arrays.copyOf("ab".repeat(size / 2 + 1).getBytes(UTF_8), size));
    };
  }
}
