package lam.launcher.repl;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.Usage;
import lam.launcher.output.Endings;
import lam.launcher.output.Outcome;
import lam.launcher.output.ReportView;
import lam.launcher.output.Style;
import lam.launcher.output.Weights;
import lam.launcher.trace.Tracing;
import lam.launcher.type.DerivationText;
import lam.launcher.type.JudgmentSearch;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.Reader;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Shape;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.types.Proof;
import lam.types.TypeSystem;

/** Answers entries, each with the request that the command of the same name makes. */
final class Repl {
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

  private final Session session;
  private final Console console;
  private final Reader reader;
  private final Style style;
  private final MachineOptions machine;
  private final Settings settings;

  Repl(Session session, Reader reader, Style style, MachineOptions machine, Settings settings) {
    this.session = session;
    this.reader = reader;
    this.style = style;
    this.machine = machine;
    this.settings = settings;
    console = session.console();
    reader.readFor(settings.machine());
  }

  void run(List<String> files) {
    files.forEach(file -> respond(":load " + file));
    try (var prompt =
        new Prompt(
            console, COMMANDS, () -> List.copyOf(reader.visible().keySet()), this::isUnfinished)) {
      for (String entry = prompt.read();
          entry != null && !Set.of(":quit", ":q").contains(entry.strip());
          entry = prompt.read()) {
        respond(entry);
      }
    }
  }

  /** The entry without its command; for {@code :as}, also without the shape. */
  private Span operand(String entry) {
    Matcher command = Pattern.compile("\\s*(:as\\s+\\S+|:\\S*)").matcher(entry);
    SourceFile text = reader.typed(entry);
    return text.span(command.lookingAt() ? command.end() : 0, text.text().length());
  }

  private boolean isUnfinished(String entry) {
    return !entry.strip().startsWith(":load") && reader.isUnfinished(operand(entry));
  }

  private void respond(String entry) {
    try {
      perform(entry);
    } catch (Fault fault) {
      console.error(fault.diagnostic());
    } catch (OutOfMemoryError _) {
      console.error(Endings.OUT_OF_MEMORY);
    }
    console.out().flush();
  }

  private void perform(String entry) {
    Span operand = operand(entry);
    List<String> command = List.of(entry.substring(0, operand.start()).strip().split("\\s+"));
    switch (command.getFirst()) {
      case "" -> enter(operand);
      case ":load" -> {
        String name = entry.substring(operand.start()).strip().replaceAll("^([\"'])(.*)\\1$", "$2");
        enter(new InputFiles(console).text(name).whole());
      }
      case ":normalize" -> show(term(operand, true), settings.goingOn(true, null));
      case ":as" ->
          show(term(operand, false), settings.goingOn(false, Shape.parse(command.getLast())));
      case ":type" -> type(operand);
      case ":trace" -> trace(term(operand, false));
      case ":defs" ->
          console.out().println(style.words(String.join(" ", reader.definitions().keySet())));
      case ":help", ":h", ":?" -> console.out().print(HELP);
      default -> throw Usage.fault("there is no command " + command.getFirst(), ":help lists them");
    }
  }

  private void enter(Span text) {
    Program program = reader.entry(text, false);
    if (program != null) {
      show(program, settings);
    }
  }

  private Program term(Span text, boolean open) {
    Program program = reader.entry(text, open);
    if (program == null) {
      throw Usage.fault("this command needs a term", ":help shows how");
    }
    return program;
  }

  private void show(Program program, Settings chosen) {
    Report report = session.run(program, chosen);
    console.out().print(new ReportView(report, program, style).brief());
    Outcome.tell(report, style, console);
  }

  private void trace(Program program) {
    var limits =
        new Settings.Limits(
            Objects.requireNonNullElse(settings.limits().maxSteps(), MAX_TRACE),
            settings.limits().maxSpace(),
            true);
    new Tracing(session, style, false, reader)
        .write(program, settings.weak(settings.machine(), limits), null, console.out());
  }

  private void type(Span operand) {
    TypeSystem system = machine.system();
    String text = operand.file().text().substring(operand.start());
    if (text.contains("|-") || text.contains("⊢")) {
      machine.excludeByValue(true, "a judgment", JudgmentSearch.ONLY_BY_NAME);
      Judgment goal =
          reader.judgment(
              new SourceFile("input", null, text.strip()),
              system == TypeSystem.CLOSURE ? null : system);
      new JudgmentSearch(session, style, settings.limits().maxSteps()).derive(goal, this::write);
    } else {
      write(
          Endings.require(session.type(term(operand, false), system, settings.limits(), false))
              .proof());
    }
  }

  private Status write(Proof proof) {
    new DerivationText(proof, style, Weights.BOTH, false).write(console.out());
    return Status.DONE;
  }
}
