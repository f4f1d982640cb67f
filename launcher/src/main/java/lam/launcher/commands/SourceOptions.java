package lam.launcher.commands;

import java.util.Locale;
import java.util.Objects;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.syntax.BlcReader;
import lam.syntax.Definitions;
import lam.syntax.Fault;
import lam.syntax.Loader;
import lam.syntax.SourceFile;
import lam.syntax.Span;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where a program's text comes from, and how to read it. */
final class SourceOptions {
  /** The kinds of source file. */
  enum Encoding {
    LAM,
    BLC,
    BLC8
  }

  /**
   * A term that was read.
   *
   * @param definitions what {@code --input} may use
   * @param trailer the input that follows a binary term in its file
   */
  record Loaded(
      Term term, Definitions definitions, Span home, byte[] trailer, boolean trailerIsBits) {}

  @Parameters(
      arity = "0..1",
      paramLabel = "SOURCE",
      description = "A .lam, .blc, .blc8 or .Blc file, or - for standard input.")
  private @Nullable String file;

  @Option(names = "-e", paramLabel = "TERM", description = "The source, given here.")
  private @Nullable String text;

  @Option(
      names = "--from",
      paramLabel = "KIND",
      description = "Read the source as lam, blc or blc8, whatever its name.")
  private @Nullable Encoding from;

  @Mixin private PreludeOption prelude = new PreludeOption();

  boolean isGiven() {
    return file != null || text != null;
  }

  Definitions definitions() {
    return prelude.definitions();
  }

  static Loader loader(Console console) {
    return new Loader(new InputFiles(console), console::warn);
  }

  Encoding encoding() {
    String name = Objects.requireNonNullElse(file, "");
    if (from != null) {
      return from;
    } else if (name.endsWith(".Blc") || name.toLowerCase(Locale.ROOT).endsWith(".blc8")) {
      return Encoding.BLC8;
    }
    return name.toLowerCase(Locale.ROOT).endsWith(".blc") ? Encoding.BLC : Encoding.LAM;
  }

  private String fileName(Console console) {
    if (file == null && console.terminals().in()) {
      throw Usage.fault("no source is given", "name a file, - for standard input, or -e TERM");
    }
    return Objects.requireNonNullElse(file, InputFiles.STANDARD_INPUT);
  }

  SourceFile text(Console console) {
    Usage.exclude(
        file != null && text != null,
        "-e",
        "the file '" + file + "'",
        "give one source, and quote a term that has spaces");
    return text != null
        ? new SourceFile("-e", null, text)
        : new InputFiles(console).text(fileName(console));
  }

  Loaded load(Console console) {
    Definitions definitions = definitions();
    if (encoding() == Encoding.LAM) {
      SourceFile source = text(console);
      Term term = loader(console).load(source.whole(), definitions);
      if (term == null) {
        throw new Fault(
            Fault.Kind.SYNTAX,
            source.name() + " has no term to run",
            definitions.own().isEmpty()
                ? null
                : "after the definitions, write a term on a line of its own, from column 1");
      }
      return new Loaded(term, definitions, source.whole(), new byte[0], false);
    }
    BlcReader.Result read;
    if (encoding() == Encoding.BLC) {
      read = BlcReader.ascii(text(console));
    } else {
      Usage.exclude(text != null, "-e", "--from blc8", "packed bits come from a file");
      String name = fileName(console);
      read = BlcReader.packed(InputFiles.title(name), new InputFiles(console).bytes(name));
    }
    Span home = Objects.requireNonNull(read.term().span());
    return new Loaded(read.term(), definitions, home, read.rest(), read.restIsBits());
  }
}
