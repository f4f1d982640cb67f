package lam.launcher.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lam.cost.MachineKind;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.CompareOption;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.GoalOptions;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ShareOption;
import lam.launcher.options.SourceOptions;
import lam.request.Program;
import lam.request.ProgramReader;
import lam.request.ProgramReader.Needs;
import lam.request.Settings;
import lam.term.Encodings;
import lam.term.Numerals;
import lam.term.Term;
import lam.view.Style;
import lam.view.scale.ComparisonView;
import lam.view.scale.ScaleView;
import org.jspecify.annotations.Nullable;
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
      description =
          "Such as 10,20,...,100. The default is 2,4,8,...,64, and under --as or --normalize 1,2,...,8.")
  private @Nullable String sizes;

  @Option(
      names = "--inputs",
      paramLabel = "KIND",
      description =
          "church (the default) or scott numerals; scott-string, over two letters in turn; or string, the bytes abab...")
  private Inputs inputs = Inputs.CHURCH;

  @Mixin private GoalOptions goal = new GoalOptions();
  @Mixin private MachineOptions machine = new MachineOptions();
  @Mixin private CompareOption compare = new CompareOption();
  @Mixin private ShareOption share = new ShareOption();
  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Settings settings = goal.after(machine.settings(share.where(), session), false);
    Style style = output.tableStyle(false);
    // A whole answer, such as 64!, can take far more work than its head.
    List<Integer> list =
        Sizes.parse(sizes != null ? sizes : goal.isGiven() ? "1,2,...,8" : "2,4,8,...,64");
    if (compare.given) {
      session.refuseTools("--compare");
    }
    ProgramReader reader = source.reader(session);
    Program read =
        source.load(new Needs(compare.reading(machine), goal.normalize), session).program();
    Function<MachineKind, IntFunction<ScaleView.Row>> runs =
        kind -> runs(reader.glossary(kind).build(read), settings.on(kind), session);
    return output.write(
        console,
        false,
        out ->
            compare.given
                ? compare(list, runs, style, console, out)
                : Sizes.scale(list, inputs.words, runs.apply(machine.kind), style, console, out));
  }

  private IntFunction<ScaleView.Row> runs(Program function, Settings settings, Session session) {
    return size ->
        new ScaleView.Row(
            size,
            session.run(Program.applied(function.term(), input(size), function.home()), settings),
            null);
  }

  private Status compare(
      List<Integer> list,
      Function<MachineKind, IntFunction<ScaleView.Row>> runs,
      Style style,
      Console console,
      Sink out) {
    List<ScaleView.Row> byName =
        Sizes.run(list, runs.apply(MachineKind.SPACE_KAM), "by name, ", console);
    List<ScaleView.Row> byValue =
        Sizes.run(list, runs.apply(MachineKind.BY_VALUE), "by value, ", console);
    out.print(
        new ComparisonView(
                new ScaleView(byName, inputs.words, style),
                new ScaleView(byValue, inputs.words, style),
                style)
            .render());
    return Sizes.status(byName).and(Sizes.status(byValue));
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
