package lam.launcher.options;

import java.util.function.Function;
import java.util.function.Supplier;
import lam.answer.ProgramReader;
import lam.launcher.console.Batch;
import lam.launcher.console.Endings;
import lam.launcher.console.Entries;
import lam.launcher.console.InputFiles;
import lam.launcher.console.InputLines;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.ProgramOptions.Reading;
import lam.request.Glossary;
import lam.request.Program;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.Span;
import lam.term.Text;
import lam.view.document.Fields;
import lam.write.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Does a command's job once for each line of its source. A faulty line does not stop the others.
 */
public final class LinesOption {
  @Option(names = "--lines", description = "Take one term a line, and write one line for each.")
  public boolean given;

  /** Whether the lines must run one after another, since the user watches or times them. */
  public boolean inTurn;

  /**
   * A program to work on. Under {@code --lines} several are worked on at once, each of which must
   * use only its own session and sink.
   */
  public record Item(Program program, Supplier<Glossary> glossary, Session session, Sink out) {}

  /** Does the work on the source's program, or under {@code --lines} on that of each line. */
  public Status each(
      ProgramOptions options,
      Reading reading,
      Session session,
      Sink out,
      Function<Item, Status> work) {
    if (!given) {
      Program program = options.load(reading, session);
      return work.apply(new Item(program, () -> options.glossary(session), session, out));
    }
    Usage.exclude(options.io != null, "--lines", "--io", "the lines would share one input");
    Usage.exclude(
        options.source.dialect() == Dialect.BLC8,
        "--lines",
        "packed bits",
        "they have no lines; write each term as ASCII bits");
    var programs = new ProgramLines(options, reading, work, options.source.reader(session));
    return options.source.lines(session, lines -> each(lines, session, out, programs::entry));
  }

  /**
   * Runs the entry of each line that is not blank. Its output starts with the line's number.
   *
   * @param entry called for the lines in order, each once all earlier ones have been read
   */
  public Status each(
      InputLines lines, Session session, Sink out, Function<Span, Entries.Pending> entry) {
    var entries =
        new Entries() {
          @Override
          public @Nullable Pending next() {
            Span line = lines.next();
            if (line == null) {
              return null;
            }
            Pending next = isBlank(line) ? _ -> null : new Line(line.line(), entry.apply(line));
            lines.pass();
            return next;
          }

          @Override
          public boolean isReady() {
            return lines.isReady();
          }
        };
    return inTurn || session.hasContext()
        ? Batch.runInTurn(entries, session, out)
        : Batch.run(entries, session, out);
  }

  private static boolean isBlank(Span line) {
    for (int i = line.start(); i < line.end(); i++) {
      if (!Text.isBlank(line.file().text().charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** An entry whose faults are the answer of its line. */
  private record Line(int number, Entries.Pending entry) implements Entries.Pending {
    @Override
    public Entries.@Nullable Job read(Session session) {
      try {
        Entries.Job job = Endings.withinMemory(session, entry::read);
        return job == null ? null : (own, out) -> run(job, own, out);
      } catch (Fault fault) {
        return (own, out) -> fail(fault, own, out);
      }
    }

    private Status run(Entries.Job job, Session session, Sink out) {
      try {
        out.answer(number);
        return Endings.withinMemory(job, it -> it.run(session, out));
      } catch (Fault fault) {
        return fail(fault, session, out);
      }
    }

    private Status fail(Fault fault, Session session, Sink out) {
      session.console().error(fault);
      out.answer(number);
      out.println(Json.of(new Fields().put("error", fault.getMessage()).map(), true));
      return Status.of(fault);
    }
  }

  /**
   * Reads programs. A line with a term stands alone, and one without defines names for the rest.
   */
  private static final class ProgramLines {
    private final ProgramOptions options;
    private final Reading reading;
    private final Function<Item, Status> work;

    /** Has the definitions of the lines so far. */
    private ProgramReader headers;

    ProgramLines(
        ProgramOptions options,
        Reading reading,
        Function<Item, Status> work,
        ProgramReader reader) {
      this.options = options;
      this.reading = reading;
      this.work = work;
      headers = reader;
    }

    Entries.Pending entry(Span line) {
      ProgramReader before = headers;
      return session -> {
        ProgramReader reader = before.fork(new InputFiles(session.console()));
        Program program = options.load(line, reader, reading, session);
        if (program == null) {
          headers = reader;
          return null;
        }
        Glossary glossary = options.glossary(reader);
        return (own, out) -> work.apply(new Item(program, () -> glossary, own, out));
      };
    }
  }
}
