package lam.launcher.turing;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lam.cost.MachineKind;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Endings;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.PreludeOption;
import lam.launcher.options.ShareOption;
import lam.launcher.options.Usage;
import lam.launcher.scale.Sizes;
import lam.request.Glossary;
import lam.request.Request;
import lam.request.Settings;
import lam.request.Turing;
import lam.term.SourceFile;
import lam.term.Term;
import lam.view.names.Vocabulary;
import lam.view.run.ReportView;
import lam.view.run.TuringView;
import lam.view.scale.ScaleView;
import lam.view.style.Style;
import lam.view.term.TermView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lam turing}. */
@Command(description = "Run a Turing machine as a lambda-term, under split space.")
public final class TuringCommand implements Action {
  /**
   * Matches an argument that is a machine or a link and not a file. It is lax, so that the reader
   * can explain mistakes.
   */
  private static final Pattern BEAVER =
      Pattern.compile("(?i)\\S*bbchallenge\\.org/.*|(\\d[LR][A-Z]|[A-Z]\\d[LR])[\\w\\s,;|?&=-]*");

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The machine, - for standard input, or a busy beaver such as 1RB1LB_1LA1RZ.")
  private String file = InputFiles.STANDARD_INPUT;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "WORD",
      description =
          "What the first tape holds; if left out, the input: of a YAML file, or nothing.")
  private @Nullable String word;

  @Option(
      names = "--term",
      description = "Print the term, applied to the WORD if there is one, and run nothing.")
  private boolean printTerm;

  @Option(
      names = "--sizes",
      paramLabel = "LIST",
      description = "Repeat the WORD up to each of these lengths, and show how the costs grow.")
  private @Nullable String sizes;

  @Mixin private MachineOptions machine = new MachineOptions();
  @Mixin private ShareOption share = new ShareOption();
  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Style style = sizes != null ? output.tableStyle(false) : output.style(false);
    Usage.exclude(printTerm && sizes != null, "--term", "--sizes", "it runs nothing");
    Request request = machine.request();
    request.share = share.where();
    Usage.exclude(
        printTerm && !request.settings().equals(Settings.DEFAULT),
        "--term",
        "the options of a run",
        "it runs nothing");
    request.require(MachineKind.Ability.TURING, "lam turing");
    request.split |= request.machine.has(MachineKind.Ability.SPLIT);
    Settings settings = session.watchable(request.settings());
    Turing turing = session.requests().turing(text(console));
    String given = Objects.requireNonNullElse(word, turing.input());
    if (printTerm) {
      Term whole = turing.term(word);
      return output.write(
          console,
          false,
          out -> {
            new TermView(whole, TermView.Target.LAM, style).write(out);
            return Status.DONE;
          });
    } else if (sizes == null) {
      return output.write(
          console, false, out -> decide(turing, given, settings, session, style, out));
    } else if (given.isEmpty()) {
      throw Usage.fault("--sizes needs a WORD to repeat", null);
    }
    List<Integer> lengths = Sizes.parse(sizes);
    int[] symbols = given.codePoints().toArray();
    IntFunction<ScaleView.Row> run =
        size -> {
          String repeated =
              new String(
                  IntStream.range(0, size).map(i -> symbols[i % symbols.length]).toArray(),
                  0,
                  size);
          Turing.Decision decision =
              session.ask((_, host) -> turing.decide(repeated, settings, host));
          return new ScaleView.Row(size, decision.report(), decision.accepted());
        };
    return output.write(
        console,
        false,
        out ->
            Sizes.scale(
                lengths, "repetitions of the word '" + given + "'", run, style, console, out));
  }

  private SourceFile text(Console console) {
    return BEAVER.matcher(file).matches() && !Files.exists(console.resolve(file))
        ? new SourceFile("<argument>", null, file)
        : new InputFiles(console).text(file);
  }

  private static Status decide(
      Turing turing, String word, Settings settings, Session session, Style style, Sink out) {
    Turing.Decision decision = session.ask((_, host) -> turing.decide(word, settings, host));
    Boolean accepted = decision.accepted();
    Turing.Replay last =
        accepted == null
            ? new Turing.Replay(decision.report(), null)
            : session.ask((_, host) -> turing.replay(word, host));

    Glossary prelude = new PreludeOption().reader(session, null).glossary(MachineKind.SPACE_KAM);
    var view = new ReportView(decision.report(), decision.program(), style, Vocabulary.of(prelude));
    out.print(new TuringView(accepted, last.end(), view).render());
    return Endings.tell(last.report(), style, session.console());
  }
}
