package lam.launcher.expand;

import java.math.BigInteger;
import lam.cost.MachineKind;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Flags;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.EtaOption;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.LinesOption;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ProgramOptions.Reading;
import lam.launcher.options.Usage;
import lam.request.Program;
import lam.request.Request;
import lam.request.Settings;
import lam.rewriting.Combinators;
import lam.term.Blc;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.term.Terms;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.term.TermView;
import lam.view.term.TermView.Target;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam expand}. */
@Command(description = "Print the plain term that would run, or its normal form.")
public final class ExpandCommand implements Action {

  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private LinesOption lines = new LinesOption();

  @Option(
      names = "--to",
      paramLabel = "KIND",
      description =
          "lam (the default), blc, blc8, debruijn, ski (the combinators S, K and I), or a picture in"
              + " SVG: tree or tromp.")
  private Target target = Target.LAM;

  @Option(
      names = "--machine",
      paramLabel = "MACHINE",
      description = "With by-value, recursion goes through Z.")
  private MachineKind machine = MachineKind.SPACE_KAM;

  @Option(names = "--normalize", description = "Print its normal form. Takes open terms.")
  private boolean normalize;

  @Mixin private EtaOption eta = new EtaOption();

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop normalizing after N transitions.")
  private @Nullable BigInteger maxSteps;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam expand");
    Console console = session.console();
    Style style = output.style(lines.given);
    var building = new Request(Flags.WORDING);
    building.machine = machine;
    programs.fill(building);
    building.checkMachine(machine, Flags.WORDING.name(machine));
    Usage.exclude(
        target == Target.BLC8 && style.format() != Format.TEXT,
        "--to blc8",
        lines.given ? "--lines" : "--format",
        "packed bits are no text");
    Usage.exclude(
        target != Target.LAM && target != Target.SKI && style.format() == Format.LATEX,
        "--format latex",
        "--to " + Keyword.of(target),
        "it typesets terms with names");
    if (maxSteps != null && !normalize) {
      throw Usage.fault("--max-steps needs --normalize", "without it, nothing runs");
    }
    // The normal form is that of the whole term, however it was built, so the Space KAM finds it.
    var normalizing = new Request(Flags.WORDING);
    normalizing.noCost = true;
    normalizing.maxSteps = maxSteps;
    normalizing.normalize = normalize;
    normalizing.eta = eta.given;
    Settings settings = normalizing.settings();
    return output.write(
        console,
        false,
        out ->
            lines.each(
                programs,
                normalize || target == Target.SKI || target.isPicture()
                    ? Reading.ANY
                    : Reading.WHOLE,
                session,
                out,
                item ->
                    write(
                        new TermView(term(item.program(), settings, item.session()), target, style),
                        item.out())));
  }

  private Term term(Program program, Settings settings, Session session) {
    Term term = program.term();
    if (normalize) {
      term = session.run(Program.of(term, program.home()), settings).requireResult();
    }
    Term.Free free = Terms.firstFreeName(term);
    if (free != null && (target == Target.BLC || target == Target.BLC8)) {
      throw new Fault(
          Fault.Kind.INVALID,
          "the normal form has the free variable '" + free.name() + "'",
          free.span(),
          "binary lambda calculus has only closed terms");
    }
    return target == Target.SKI ? Combinators.of(term) : term;
  }

  private Status write(TermView view, Sink out) {
    if (target == Target.BLC8) {
      byte[] bytes = new Blc(view.term()).bytes();
      out.write(bytes, 0, bytes.length);
    } else {
      view.write(out);
    }
    return Status.DONE;
  }
}
