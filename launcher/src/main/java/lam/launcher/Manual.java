package lam.launcher;

import java.util.List;
import java.util.Set;
import lam.launcher.console.Console;
import lam.launcher.console.Sink;
import lam.term.Keyword;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands and their options, for {@code man} and for the shell. */
public final class Manual {
  private Manual() {}

  /** Prints the man page or the shell completion. */
  public static void main(String[] arguments) {
    Sink out = Console.ofProcess().out();
    out.print(List.of(arguments).contains("man") ? manPage() : completion());
    out.flush();
  }

  /** For bash, and for zsh with its bashcompinit. */
  private static String completion() {
    CommandLine lam = completing("run").setCommandName("lam");
    Commands.NAMES.forEach(name -> lam.addSubcommand(name, completing(name)));
    return AutoComplete.bash("lam", lam);
  }

  /** picocli would offer the names of Java's constants, not their spellings. */
  private static CommandLine completing(String name) {
    CommandLine line = Commands.commandLine(name);
    CommandSpec spec = line.getCommandSpec().name(name);
    for (OptionSpec option : List.copyOf(spec.options())) {
      if (option.type().isEnum()) {
        Set<String> values = Keyword.all(option.type()).keySet();
        spec.remove(option).addOption(option.toBuilder().completionCandidates(values).build());
      }
    }
    return line;
  }

  private static String manPage() {
    var page =
        new StringBuilder(
            ".TH LAM 1\n.SH NAME\nlam \\- run lambda-terms with exact space and time\n");
    page.append(".SH DESCRIPTION\n.nf\n")
        .append(roff(Commands.overview()))
        .append(".fi\n.SH COMMANDS\n");
    for (String name : Commands.NAMES) {
      CommandSpec spec = Commands.commandLine(name).getCommandSpec();
      page.append(".SS lam ")
          .append(name)
          .append('\n')
          .append(roff(spec.usageMessage().description()[0]))
          .append('\n');
      for (var argument : spec.args()) {
        String title =
            argument instanceof OptionSpec option
                ? String.join(", ", option.names())
                    + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
                : argument.paramLabel();
        page.append(".TP\n.B ")
            .append(roff(title))
            .append('\n')
            .append(roff(String.join(" ", argument.description())))
            .append('\n');
      }
    }
    return page
        + ".SH EXIT STATUS\n0 done; 1 a faulty program, certificate or judgment; 2 wrong usage or an unreadable file; 3 a limit or a cycle.\n.SH SEE ALSO\nThe manual, in share/doc/lam.\n";
  }

  private static String roff(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-");
  }
}
