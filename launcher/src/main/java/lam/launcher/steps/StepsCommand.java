package lam.launcher.steps;

import java.math.BigInteger;
import java.util.List;
import lam.launcher.console.Action;
import lam.launcher.console.Flags;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.EtaOption;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ProgramOptions.Reading;
import lam.request.Glossary;
import lam.request.Request;
import lam.request.Steps;
import lam.rewriting.Strategy;
import lam.term.Term;
import lam.view.names.Vocabulary;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam steps}. */
@Command(description = "Show a reduction step by step. Takes open terms.")
public final class StepsCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();

  @Option(
      names = "--strategy",
      paramLabel = "STRATEGY",
      description = "normal (the default), applicative, head, name or value.")
  private Strategy strategy = Strategy.NORMAL;

  @Mixin private EtaOption eta = new EtaOption();

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop after N steps; 1000 by default.")
  private @Nullable BigInteger maxSteps;

  @Option(names = "--no-cycle-check", description = "Go on when a term comes again.")
  private boolean noCycleCheck;

  @Option(names = "--full", description = "Elide nothing, and write definitions out.")
  private boolean full;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam steps");
    Style elsa = output.elsaStyle();
    Style style = elsa != null ? elsa : output.style(false);
    var request = new Request(Flags.WORDING);
    request.eta = eta.given;
    request.maxSteps = maxSteps;
    request.cycleCheck = !noCycleCheck;
    programs.fill(request);
    programs.source.reader(session).expectExercise(List.of());
    Term term = programs.load(Reading.ANY, session).term();
    Steps steps = request.steps(strategy);
    Glossary glossary = programs.glossary(session);
    var writer = new StepsWriter(session, style, full, glossary.visible(), Vocabulary.of(glossary));
    return output.write(
        session.console(),
        false,
        out -> {
          Steps.End end =
              elsa != null ? writer.writeElsa(term, steps, out) : writer.write(term, steps, out);
          return Status.of(end.ending());
        });
  }
}
