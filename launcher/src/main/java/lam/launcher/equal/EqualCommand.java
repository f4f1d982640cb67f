package lam.launcher.equal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lam.answer.ProgramReader;
import lam.answer.ProgramReader.Needs;
import lam.launcher.console.Action;
import lam.launcher.console.Flags;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.EtaOption;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.PreludeOption;
import lam.launcher.options.ShareOption;
import lam.launcher.options.Usage;
import lam.request.Request;
import lam.request.Settings;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lam equal}. */
@Command(description = "Tell whether two terms are equal, or where they differ.")
public final class EqualCommand implements Action {
  @Parameters(index = "0", paramLabel = "A", description = "A term, which may be open.")
  private String left = "";

  @Parameters(index = "1", paramLabel = "B", description = "Another.")
  private String right = "";

  @Option(
      names = "--using",
      paramLabel = "FILE",
      description =
          "Both terms see this file's definitions; - is standard input. It may be given several times.")
  private List<String> files = new ArrayList<>();

  @Mixin private EtaOption eta = new EtaOption();

  @Option(
      names = "--from",
      paramLabel = "KIND",
      description = "Read as lam, letters, debruijn or blc, whatever the text suggests.")
  private @Nullable Dialect from;

  @Mixin private PreludeOption prelude = new PreludeOption();

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Give up after N transitions, and not after 10 seconds.")
  private @Nullable BigInteger maxSteps;

  @Mixin private ShareOption share = new ShareOption();
  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam equal");
    Style style = output.style(false);
    Usage.exclude(
        style.format() == Format.LATEX, "--format latex", "lam equal", "lam steps has it");
    Usage.exclude(from == Dialect.BLC8, "--from blc8", "lam equal", "packed bits are no text");
    ProgramReader reader = prelude.reader(session, from);
    Term a;
    Term b;
    try {
      for (String file : files) {
        reader.source(new InputFiles(session.console()).text(file).whole(), Needs.OPEN);
      }
      List<Span> texts = List.of(text("A", left), text("B", right));
      reader.expectExercise(texts);
      a = reader.source(texts.getFirst(), Needs.OPEN).program().term();
      b = reader.source(texts.getLast(), Needs.OPEN).program().term();
    } catch (Fault fault) {
      // A syntax error usually ends with status 1, but here that status means that the terms
      // differ.
      session.console().error(fault);
      return Status.USAGE;
    }
    var request = new Request(Flags.WORDING);
    request.maxSteps = maxSteps;
    request.share = share.where();
    Settings settings = request.settings().withEta(eta.given);
    return output.write(
        session.console(), false, out -> new Comparing(session, style, settings).write(a, b, out));
  }

  private static Span text(String name, String text) {
    if (text.matches("\\S+\\.(lam|blc8?|Blc)") && !text.matches(".*[\\\\λ].*")) {
      throw Usage.fault(
          name + " is a term, not a file",
          "--using " + text + " gives its definitions, and \"$(cat " + text + ")\" its term");
    }
    return new SourceFile(name, null, text).whole();
  }
}
