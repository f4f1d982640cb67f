package lam.launcher.options;

import java.util.function.Function;
import lam.launcher.console.Console;
import lam.launcher.console.Endings;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.ProgramOptions.Reading;
import lam.request.Program;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.view.document.Fields;
import lam.write.Json;
import picocli.CommandLine.Option;

/**
 * Does a command's job once for each line of its source. A faulty line does not stop the others.
 */
public final class LinesOption {
  @Option(names = "--lines", description = "Take one term a line, and write one line for each.")
  public boolean given;

  /** Does the work on the source's program, or under {@code --lines} on that of each line. */
  public Status each(
      ProgramOptions options,
      Reading reading,
      Session session,
      Sink out,
      Function<Program, Status> work) {
    if (!given) {
      return work.apply(options.load(reading, session));
    }
    Usage.exclude(options.io != null, "--lines", "--io", "the lines would share one input");
    Usage.exclude(
        options.source.dialect() == Dialect.BLC8,
        "--lines",
        "packed bits",
        "they have no lines; write each term as ASCII bits");
    Console console = session.console();
    return each(
        options.source.text(console),
        console,
        out,
        line -> {
          // A line with a term stands alone. Only a line without one defines names for the rest.
          Runnable forget = options.source.reader(session).checkpoint();
          boolean isHeader = false;
          try {
            Program program = options.load(line, reading, session);
            isHeader = program == null;
            return program == null ? Status.DONE : work.apply(program);
          } finally {
            if (!isHeader) {
              forget.run();
            }
          }
        });
  }

  public Status each(SourceFile file, Console console, Sink out, Function<Span, Status> job) {
    Status status = Status.DONE;
    for (int line = 1; line <= file.lineCount() && !console.interrupt().isRequested(); line++) {
      try {
        out.answer(line);
        status = status.and(Endings.withinMemory(file.line(line), job));
      } catch (Fault fault) {
        console.error(fault);
        out.answer(line);
        out.println(Json.of(new Fields().put("error", fault.getMessage()).map(), true));
        status = status.and(Status.of(fault));
      }
    }
    return status;
  }
}
