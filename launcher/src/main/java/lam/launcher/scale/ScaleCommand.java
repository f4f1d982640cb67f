package lam.launcher.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ShareOption;
import lam.launcher.options.SourceOptions;
import lam.launcher.output.Style;
import lam.request.Program;
import lam.request.Settings;
import lam.term.Encodings;
import lam.term.Numerals;
import lam.term.Term;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam scale}. */
@Command(description = "Apply a program to growing inputs, and name how its costs grow.")
public final class ScaleCommand implements Action {
  /** The values of {@code --inputs}. */
  enum Inputs {
    CHURCH("Church numerals"),
    SCOTT("Scott numerals"),
    SCOTT_STRING("Scott strings"),
    STRING("strings of bytes");

    private final String words;

    Inputs(String words) {
      this.words = words;
    }
  }

  @Mixin private SourceOptions source = new SourceOptions();

  @Option(
      names = "--sizes",
      paramLabel = "LIST",
      description = "Such as 1,2,3,4, 10,20,...,100 or the default, 2,4,8,...,64.")
  private String sizes = "2,4,8,...,64";

  @Option(
      names = "--inputs",
      paramLabel = "KIND",
      description =
          "church (the default) or scott numerals; scott-string, over two letters in turn; or string, the bytes abab...")
  private Inputs inputs = Inputs.CHURCH;

  @Mixin private MachineOptions machine = new MachineOptions();
  @Mixin private ShareOption share = new ShareOption();
  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Settings settings = machine.settings(share.where(), session);
    Style style = output.tableStyle(false);
    List<Integer> list = Sizes.parse(sizes);
    Program function = source.load(session).program(false);
    IntFunction<ScaleView.Row> run =
        size ->
            new ScaleView.Row(
                size,
                session.run(
                    Program.applied(function.term(), input(size), function.home()), settings),
                null);
    return output.write(
        console, false, out -> Sizes.scale(list, inputs.words, run, style, console, out));
  }

  private Term input(int size) {
    return switch (inputs) {
      case CHURCH -> new Numerals().church(size, null);
      case SCOTT -> Encodings.scottNumeral(size);
      case SCOTT_STRING ->
          Encodings.scottString(IntStream.range(0, size).map(i -> i % 2).toArray(), 2);
      case STRING ->
          Encodings.string(Arrays.copyOf("ab".repeat(size / 2 + 1).getBytes(UTF_8), size));
    };
  }
}
