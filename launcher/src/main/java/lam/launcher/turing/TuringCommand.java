package lam.launcher.turing;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.cost.MachineKind;
import lam.cost.Share;
import lam.launcher.console.Action;
import lam.launcher.console.Columns;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.expand.ExpandCommand;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.PreludeOption;
import lam.launcher.options.ShareOption;
import lam.launcher.options.Usage;
import lam.launcher.output.Latex;
import lam.launcher.output.Outcome;
import lam.launcher.output.ReportView;
import lam.launcher.output.Style;
import lam.launcher.output.Table;
import lam.launcher.scale.ScaleView;
import lam.launcher.scale.Sizes;
import lam.request.Glossary;
import lam.request.Settings;
import lam.request.Turing;
import lam.request.Turing.Configuration;
import lam.term.SourceFile;
import lam.term.Term;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lam turing}. */
@Command(description = "Run a Turing machine as a lambda-term, under split space.")
public final class TuringCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The machine, or - for standard input.")
  private String file = InputFiles.STANDARD_INPUT;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "WORD",
      description = "What the first tape holds; empty if left out.")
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
    Usage.exclude(
        printTerm
            && (share.where() != Share.WHERE_IT_PAYS
                || !machine.settings().equals(Settings.DEFAULT)),
        "--term",
        "the options of a run",
        "it runs nothing");
    machine.refuse(true, "lam turing", MachineKind.Ability.TURING);
    machine.split |= machine.kind.has(MachineKind.Ability.SPLIT);
    Settings settings = machine.settings(share.where(), session);
    SourceFile text = new InputFiles(console).text(file);
    Turing turing = session.requests().turing(text);
    String given = Objects.requireNonNullElse(word, "");
    if (printTerm) {
      Term whole = turing.term(word);
      return output.write(
          console, false, out -> ExpandCommand.write(whole, ExpandCommand.Target.LAM, style, out));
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
        out -> Sizes.scale(lengths, "repetitions of the word", run, style, console, out));
  }

  private static Status decide(
      Turing turing, String word, Settings settings, Session session, Style style, Sink out) {
    Turing.Decision decision = session.ask((_, host) -> turing.decide(word, settings, host));
    Boolean accepted = decision.accepted();
    Turing.Replay last =
        accepted == null
            ? new Turing.Replay(decision.report(), null)
            : session.ask((_, host) -> turing.replay(word, host));
    Configuration end = last.end();
    Glossary prelude = new PreludeOption().reader(session, null).glossary(MachineKind.SPACE_KAM);
    var view = new ReportView(decision.report(), decision.program(), style, prelude::names);
    String answer = accepted == null ? "" : accepted ? "accepted" : "rejected";
    out.print(
        switch (style.format()) {
          case JSON ->
              view.fields()
                      .put("accepted", accepted)
                      .put("steps", end == null ? null : end.steps())
                      .put("state", end == null ? null : end.state())
                      .put("tapes", end == null ? null : end.tapes())
                      .json(style)
                  + "\n";
          case LATEX ->
              Latex.document(
                  rows(
                          end,
                          view.costs().row("the word is", answer.isEmpty() ? "undecided" : answer))
                      .latex());
          case TEXT, CSV ->
              Stream.of(
                      answer.isEmpty() ? "" : answer + "\n",
                      rows(end, new Table("ll")).text(style),
                      view.costs().text(style))
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining("\n"));
        });
    return Outcome.tell(last.report(), style, session.console());
  }

  private static Table rows(@Nullable Configuration end, Table table) {
    if (end != null) {
      table.row("steps", end.steps()).row("state", Columns.visible(end.state()));
      for (int t = 0; t < end.tapes().size(); t++) {
        String tape = end.tapes().get(t);
        table.row(
            end.tapes().size() == 1 ? "tape" : "tape " + (t + 1),
            tape.isEmpty() ? Turing.BLANK : Columns.visible(tape));
      }
    }
    return table;
  }
}
