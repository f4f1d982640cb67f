package lam.launcher.repl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.AsciiOption;
import lam.launcher.options.Job;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.PreludeOption;
import lam.launcher.options.ShareOption;
import lam.launcher.options.Usage;
import lam.launcher.output.Endings;
import lam.launcher.output.Format;
import lam.launcher.output.Outcome;
import lam.launcher.output.ReportView;
import lam.launcher.output.Style;
import lam.launcher.output.Weights;
import lam.launcher.trace.Tracing;
import lam.launcher.type.DerivationText;
import lam.launcher.type.JudgmentSearch;
import lam.launcher.type.TypedRun;
import lam.read.Definitions;
import lam.read.Scope;
import lam.read.SourceReader;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Shape;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.Proof;
import lam.types.TypeSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lam repl}, which is also what {@code lam} alone does on a terminal. */
@Command(description = "Try terms one after another, with definitions that stay.")
public final class ReplCommand implements Action {
  /** A trace is for reading. */
  private static final BigInteger MAX_TRACE = BigInteger.valueOf(1000);

  private static final List<String> COMMANDS =
      List.of(":type", ":trace", ":normalize", ":as", ":load", ":defs", ":help", ":quit");
  private static final String HELP =
      """
      TERM               run it, and show its result and costs
      NAME = TERM        define a name
      :type TERM         its derivation
      :type JUDGMENT     a derivation of it, as in :type x:[*]^1 |- x : *
      :trace TERM        its run, state by state
      :normalize TERM    its normal form
      :as SHAPE TERM     its result as nat, bool, string, list, list:nat, ...
      :load FILE         the file's definitions; its term runs, if it has one
      :defs              the names that are defined
      :help, :quit

      An unfinished term goes on in the next line. Tab completes names.
      Ctrl-C stops a run, and Ctrl-D leaves.
      """;

  @Parameters(arity = "0..*", paramLabel = "FILE", description = "Files to load first.")
  private List<String> files = new ArrayList<>();

  @Mixin private PreludeOption prelude = new PreludeOption();
  @Mixin private AsciiOption ascii = new AsciiOption();

  @Mixin private MachineOptions machine = new MachineOptions();
  @Mixin private ShareOption share = new ShareOption();

  private Definitions definitions = new Definitions(true);

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Settings settings = machine.settings(share.where(), session);
    definitions = prelude.definitions();
    files.forEach(file -> respond(":load " + file, settings, session));
    try (var prompt =
        new Prompt(
            console,
            COMMANDS,
            () -> definitions.visibleNames(),
            text -> isUnfinished(text, console))) {
      for (String entry = prompt.read();
          entry != null && !Set.of(":quit", ":q").contains(entry.strip());
          entry = prompt.read()) {
        respond(entry, settings, session);
      }
    }
    return Status.DONE;
  }

  /** The entry without its command; for {@code :as}, also without the shape. */
  private static Span operand(String entry) {
    Matcher command = Pattern.compile("\\s*(:as\\s+\\S+|:\\S*)").matcher(entry);
    String text = SourceReader.typed(entry);
    return new SourceFile("input", null, text)
        .span(command.lookingAt() ? command.end() : 0, text.length());
  }

  private boolean isUnfinished(String entry, Console console) {
    return !entry.strip().startsWith(":load")
        && reader(console).isUnfinished(operand(entry), definitions);
  }

  private static SourceReader reader(Console console) {
    return new SourceReader(new InputFiles(console), null);
  }

  private void respond(String entry, Settings settings, Session session) {
    Console console = session.console();
    try {
      perform(entry, settings, session);
    } catch (Fault fault) {
      console.error(fault.diagnostic());
    } catch (OutOfMemoryError _) {
      console.error(Endings.OUT_OF_MEMORY);
    }
    console.out().flush();
  }

  private void perform(String entry, Settings settings, Session session) {
    Console console = session.console();
    Span operand = operand(entry);
    List<String> command = List.of(entry.substring(0, operand.start()).strip().split("\\s+"));
    Consumer<Program> run = program -> show(program, settings, session);
    switch (command.getFirst()) {
      case "" -> load(operand, console, false).ifPresent(run);
      case ":load" ->
          load(
                  new InputFiles(console)
                      .text(
                          entry
                              .substring(operand.start())
                              .strip()
                              .replaceAll("^([\"'])(.*)\\1$", "$2"))
                      .whole(),
                  console,
                  false)
              .ifPresent(run);
      case ":normalize" ->
          show(term(operand, console, true), settings.goingOn(true, null), session);
      case ":as" ->
          show(
              term(operand, console, false),
              settings.goingOn(false, Shape.parse(command.getLast())),
              session);
      case ":type" -> type(operand, session);
      case ":trace" -> {
        var limits =
            new Settings.Limits(
                Objects.requireNonNullElse(settings.limits().maxSteps(), MAX_TRACE),
                settings.limits().maxSpace(),
                true);
        new Tracing(session, style(), false)
            .write(
                new Job(term(operand, console, false), definitions),
                settings.weak(settings.machine(), limits),
                null,
                console.out());
      }
      case ":defs" ->
          console.out().println(style().words(String.join(" ", definitions.own().keySet())));
      case ":help", ":h", ":?" -> console.out().print(HELP);
      default -> throw Usage.fault("there is no command " + command.getFirst(), ":help lists them");
    }
  }

  /** An entry with a fault defines nothing. */
  private Optional<Program> load(Span text, Console console, boolean open) {
    Definitions next = definitions.copy();
    SourceReader.Loaded loaded = reader(console).source(text, next);
    console.tell(loaded.remarks());
    Term term = loaded.term();
    if (term != null && !open) {
      Scope.requireClosed(term);
    }
    definitions = next;
    return Optional.ofNullable(term).map(it -> Program.of(it, text));
  }

  private Program term(Span text, Console console, boolean open) {
    return load(text, console, open)
        .orElseThrow(() -> Usage.fault("this command needs a term", ":help shows how"));
  }

  private Style style() {
    return ascii.style(Format.TEXT);
  }

  private void show(Program program, Settings settings, Session session) {
    Console console = session.console();
    Report report = Job.of(program).run(settings, session);
    console.out().print(new ReportView(report, program, style()).brief());
    Outcome.tell(report, style(), console);
  }

  private void type(Span operand, Session session) {
    Console console = session.console();
    TypeSystem system = machine.system();
    String text = operand.file().text().substring(operand.start());
    if (text.contains("|-") || text.contains("⊢")) {
      new JudgmentSearch(console, style(), machine.limits.maxSteps)
          .derive(
              new SourceFile("input", null, text.strip()),
              system == TypeSystem.CLOSURE ? null : system,
              reader(console),
              definitions,
              proof -> show(proof, console));
    } else {
      Program program = term(operand, console, false);
      TypedRun run = TypedRun.of(program, system, machine.limits.limits(), false, session);
      show(run.orThrow().proof(), console);
    }
  }

  private Status show(Proof proof, Console console) {
    new DerivationText(proof, style(), Weights.BOTH, false).write(console.out());
    return Status.DONE;
  }
}
