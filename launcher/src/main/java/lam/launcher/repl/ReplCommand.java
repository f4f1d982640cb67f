package lam.launcher.repl;

import java.util.ArrayList;
import java.util.List;
import lam.launcher.console.Action;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.AsciiOption;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.PreludeOption;
import lam.launcher.options.ShareOption;
import lam.launcher.options.WatchOption;
import lam.request.Request;
import lam.view.style.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lam repl}, which is also what {@code lam} alone does on a terminal. */
@Command(description = "Try terms one after another, with definitions that stay.")
public final class ReplCommand implements Action {
  @Parameters(arity = "0..*", paramLabel = "FILE", description = "Files to load first.")
  private List<String> files = new ArrayList<>();

  @Mixin private PreludeOption prelude = new PreludeOption();
  @Mixin private AsciiOption ascii = new AsciiOption();

  @Mixin private MachineOptions machine = new MachineOptions();
  @Mixin private WatchOption watch = new WatchOption();
  @Mixin private ShareOption share = new ShareOption();

  @Override
  public Status run(Session session) {
    Request request = machine.request();
    request.share = share.where();
    var choices = new ReplSettings(request, watch, session);
    session.console().useWording(new ReplWording());
    new Repl(session, prelude.reader(session, null), ascii.style(Format.TEXT), choices).run(files);
    return Status.DONE;
  }
}
