package lam.launcher;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import lam.launcher.bound.BoundCommand;
import lam.launcher.check.CheckCommand;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.equal.EqualCommand;
import lam.launcher.expand.ExpandCommand;
import lam.launcher.lsp.LspCommand;
import lam.launcher.options.Converters;
import lam.launcher.options.Usage;
import lam.launcher.playground.PlaygroundCommand;
import lam.launcher.profile.ProfileCommand;
import lam.launcher.repl.ReplCommand;
import lam.launcher.report.ReportCommand;
import lam.launcher.run.RunCommand;
import lam.launcher.scale.ScaleCommand;
import lam.launcher.script.ScriptCommand;
import lam.launcher.steps.StepsCommand;
import lam.launcher.test.TestCommand;
import lam.launcher.trace.TraceCommand;
import lam.launcher.turing.TuringCommand;
import lam.launcher.type.TypeCommand;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Knows the commands, and reads a command's options. */
final class Commands {
  static final List<String> NAMES =
      List.of(
          "run",
          "steps",
          "equal",
          "test",
          "trace",
          "expand",
          "type",
          "check",
          "profile",
          "report",
          "scale",
          "bound",
          "turing",
          "playground",
          "lsp",
          "repl",
          "script");

  private Commands() {}

  /** A switch loads only the command that runs. A table of constructors would load them all. */
  private static Action create(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "steps" -> new StepsCommand();
      case "equal" -> new EqualCommand();
      case "test" -> new TestCommand();
      case "trace" -> new TraceCommand();
      case "expand" -> new ExpandCommand();
      case "type" -> new TypeCommand();
      case "check" -> new CheckCommand();
      case "profile" -> new ProfileCommand();
      case "report" -> new ReportCommand();
      case "scale" -> new ScaleCommand();
      case "bound" -> new BoundCommand();
      case "turing" -> new TuringCommand();
      case "playground" -> new PlaygroundCommand();
      case "lsp" -> new LspCommand();
      case "repl" -> new ReplCommand();
      case "script" -> new ScriptCommand();
      default -> throw new IllegalArgumentException("no command: " + name);
    };
  }

  /** Reads the options of a command. If none is named, the arguments decide which is meant. */
  static Action parse(@Nullable String name, List<String> arguments, Console console) {
    if (name == null
        && List.of(List.of("--help"), List.of("-h"), List.of("help")).contains(arguments)) {
      return printing(overview());
    } else if (name != null && arguments.equals(List.of("help"))) {
      return parse(name, List.of("--help"), console);
    } else if (name == null && arguments.equals(List.of("--version"))) {
      return session -> printing(version(session)).run(session);
    }
    boolean script =
        arguments.stream().anyMatch(it -> it.equals("--language") || it.startsWith("--language="));
    String chosen =
        script && (name == null || name.equals("run"))
            ? "script"
            : name != null ? name : implied(arguments, console);
    CommandLine line = commandLine(chosen);
    try {
      line.parseArgs(arguments.toArray(String[]::new));
    } catch (UnmatchedArgumentException e) {
      throw unmatched(chosen, name == null ? arguments.getFirst() : "", e);
    } catch (ParameterException e) {
      String message =
          Objects.toString(e.getMessage()).replace("Invalid value for option", "wrong value for");
      throw Usage.fault(
          Character.toLowerCase(message.charAt(0)) + message.substring(1), seeHelp(chosen));
    }
    String first = name == null && !arguments.isEmpty() ? arguments.getFirst() : "";
    if (first.matches("\\w+") && !Files.exists(console.resolve(first))) {
      refuseMistyped(first);
    }
    line.getParseResult().matchedOptionsSet().forEach(option -> checkRepeats(option, console));
    return line.isUsageHelpRequested()
        ? printing(line.getUsageMessage(CommandLine.Help.Ansi.OFF))
        : line.getCommand();
  }

  /**
   * Warns of a repeated option, whose last value counts. A repeated source is an error, since a
   * program would be lost.
   */
  private static void checkRepeats(CommandLine.Model.OptionSpec option, Console console) {
    List<String> values = option.stringValues();
    if (option.isMultiValue() || Set.copyOf(values).size() < 2) {
      return;
    }
    String name = option.longestName();
    if (name.equals("-e") || name.equals("--judgment")) {
      throw Usage.fault(name + " is given twice", "give it once; its text may have several lines");
    }
    console.warn(
        new Diagnostic(
            name + " is given twice, and only " + values.getLast() + " counts", null, null));
  }

  private static String implied(List<String> arguments, Console console) {
    boolean onlyStyle =
        Set.of("--ascii", "--no-prelude", "--share", "--no-share", "--split")
            .containsAll(arguments);
    return onlyStyle && console.terminals().in() ? "repl" : "run";
  }

  static CommandLine commandLine(String name) {
    var line = new CommandLine(create(name));
    line.getCommandSpec()
        .name("lam " + name)
        .addOption(
            CommandLine.Model.OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build())
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .longOptionsMaxWidth(24);
    Converters.register(line);
    return line.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setPosixClusteredShortOptionsAllowed(false);
  }

  private static void refuseMistyped(String word) {
    Optional<String> meant = NAMES.stream().filter(it -> Names.isNearMiss(word, it)).findFirst();
    if (meant.isPresent()) {
      throw Usage.fault("there is no command '" + word + "'", "did you mean " + meant.get() + "?");
    }
  }

  /** {@code first} is the word that stands where a command was left out, if one was. */
  private static Fault unmatched(String command, String first, UnmatchedArgumentException e) {
    String argument = e.getUnmatched().getFirst();
    refuseMistyped(first);
    if (!argument.startsWith("-") || argument.equals("-")) {
      return Usage.fault(
          "'" + argument + "' is one argument too many",
          "the commands are " + String.join(", ", NAMES) + "; quote a term that has spaces");
    }
    String option = argument.replaceFirst("=.*", "");
    List<String> owners =
        NAMES.stream()
            .filter(other -> commandLine(other).getCommandSpec().findOption(option) != null)
            .toList();
    if (!owners.isEmpty()) {
      return Usage.fault(
          option + " does not go with lam " + command,
          "it is an option of "
              + String.join(", ", owners)
              + (option.equals("--normalize") ? "; lam steps shows the way to a normal form" : ""));
    }
    List<String> near =
        e.getCommandLine().getCommandSpec().optionsMap().keySet().stream()
            .filter(
                known ->
                    known.length() > 2
                        && (Names.isNearMiss(option, known)
                            || known.startsWith(option)
                            || known.equals("-" + option)))
            .toList();
    return Usage.fault(
        "unknown option " + option,
        near.isEmpty() ? seeHelp(command) : "did you mean " + String.join(" or ", near) + "?");
  }

  private static String seeHelp(String command) {
    return "see lam " + command + " --help";
  }

  private static Action printing(String text) {
    return session -> {
      session.console().out().print(text);
      return Status.DONE;
    };
  }

  private static String version(Session session) {
    var engine = session.context().getEngine();
    return "lam %s on %s %s, Java %s\n"
        .formatted(
            Objects.requireNonNull(engine.getLanguages().get(Session.LANGUAGE)).getVersion(),
            engine.getImplementationName(),
            engine.getVersion(),
            System.getProperty("java.version"));
  }

  /** The help that names no command. */
  static String overview() {
    var text = new StringBuilder("Usage: lam [COMMAND] [OPTIONS] SOURCE\n\n");
    text.append("Runs a lambda-term on the Space KAM, and tells exactly what it costs.\n");
    text.append("A SOURCE is a file, - for standard input, or -e TERM.\n\nCommands:\n");
    for (String name : NAMES) {
      String summary = commandLine(name).getCommandSpec().usageMessage().description()[0];
      text.append("  ").append("%-12s".formatted(name)).append(summary).append('\n');
    }
    return text
        + """

        Without a command, lam runs the source; with no arguments at all, it starts the REPL.
        lam COMMAND --help lists a command's options.

        GraalVM's options:
          --inspect[=PORT]   Debug in Chrome DevTools.
          --dap[=PORT]       Debug in an editor.
          --cpusampler       Sample where the time goes.
          --coverage         Report which code ran.
          --vm.OPTION        Pass -OPTION to the JVM, as in --vm.Xmx8g.
          --help:all         List the options of the engine and the tools.
          --version          Name the version and the runtime.
        """;
  }
}
