package lam.launcher.trace;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import lam.cost.StateView;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.output.Endings;
import lam.launcher.output.Format;
import lam.launcher.output.ReportView;
import lam.launcher.output.Style;
import lam.launcher.output.Weights;
import lam.request.Glossary;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import lam.term.Printer;
import lam.types.TypeSystem;
import lam.types.Weight;
import lam.write.JudgmentPrinter;
import lam.write.NamedStep;
import lam.write.TypePrinter;
import org.jspecify.annotations.Nullable;

/** Runs a program state by state, and writes its table. With {@code full}, nothing is elided. */
public record Tracing(Session session, Style style, boolean full, Glossary glossary) {
  private static final int LONGEST_TYPE = 8;
  private static final int TERM_BUDGET = 24;

  /** With a typing of the same run, each state gets its judgment. */
  public Status write(
      Program program, Settings settings, TypedRun.@Nullable Typed typing, Sink out) {
    TraceWriter writer = TraceWriter.of(out, style, settings.machine(), full, glossary.visible());
    IntFunction<TraceWriter.Typed> judgments = typing == null ? null : judgments(typing);
    long[] count = {0};
    Consumer<StateView> states =
        state -> {
          long number = count[0]++;
          writer.state(
              number, state, judgments == null ? null : judgments.apply(Math.toIntExact(number)));
        };
    Report report;
    try {
      report =
          session.ask(
              (requests, host) -> {
                host.noteOutput();
                return requests.trace(program, settings, host, states);
              });
    } finally {
      writer.end();
    }
    if (style.format() == Format.TEXT) {
      out.print("\n" + new ReportView(report, program, style).costs().text(style));
    }
    Diagnostic why = Endings.explain(report);
    if (why != null) {
      session.console().tell("stopped", why);
    }
    return Status.of(report.ending());
  }

  private IntFunction<TraceWriter.Typed> judgments(TypedRun.Typed typing) {
    TypeSystem system = typing.proof().system();
    boolean json = style.format() == Format.JSON;
    var names = new TypePrinter(system, style.notation(), LONGEST_TYPE);
    var printer =
        new JudgmentPrinter(
            style.notation(), names::print, full || json ? Printer.MAX_SIZE : TERM_BUDGET);
    return number -> {
      NamedStep place = typing.judgments().apply(number);
      Weight weight = place.step().weight();
      String judgment = printer.print(place.step(), place::name);
      return new TraceWriter.Typed(
          judgment,
          json ? weight.figures(system) : Weights.BOTH.of(weight, system),
          names.takeDefinitions(full || json ? Integer.MAX_VALUE : LONGEST_TYPE));
    };
  }
}
