package lam.run.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.analysis.frozen.Goal;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.machine.nodes.Steppable;
import lam.request.Ending;
import lam.request.Glimpse;
import lam.request.Host;
import lam.request.Watch;
import lam.run.drive.Print;
import lam.run.drive.Stopped;
import lam.term.Span;
import lam.term.Term;

/**
 * Sees each state before its transition, and tells the host of each call of a watched definition.
 */
public final class Watcher implements Consumer<Steppable> {
  private final Host host;
  private final SideRuns sideRuns;
  private final Map<Span, String> names = new HashMap<>();
  private final Map<Span, Integer> arities = new HashMap<>();

  public Watcher(Host host, SideRuns sideRuns) {
    this.host = host;
    this.sideRuns = sideRuns;
    host.watches().forEach(watch -> names.putIfAbsent(watch.body(), watch.name()));
  }

  @Override
  public void accept(Steppable machine) {
    Term term = machine.node().site().term();
    Span body = Watch.bodyOf(term);
    String name = body == null ? null : names.get(body);
    // By value the machine also reaches an abstraction only to return it, which is no call.
    if (body == null
        || name == null
        || (term instanceof Term.Lam && !machine.node().kind().isBeta())) {
      return;
    }
    // The driver polls only between slices, and one slice may have thousands of calls, each with
    // side runs of its own.
    if (!host.proceed(machine::costs)) {
      throw new Stopped(Ending.INTERRUPTED, null);
    }
    int arity = arities.computeIfAbsent(body, _ -> arity(machine, body));
    var arguments = new ArrayList<Glimpse>();
    for (ClosureView closure : machine.view().stack()) {
      if (closure instanceof CellView.Marker) {
        continue;
      } else if (arguments.size() == arity || !isArgument(closure)) {
        break;
      }
      arguments.add(sideRuns.glimpse(closure));
    }
    host.called(name, arguments);
  }

  /**
   * Excludes a function that waits in the dump, and what lam itself has pushed to read the result.
   */
  private static boolean isArgument(ClosureView closure) {
    Term term = closure.term();
    return !closure.waits() && term != Goal.FIRST && term != Goal.SECOND && !Print.has(term);
  }

  /**
   * Guesses how many closures on the stack are a definition's arguments, and not those of its
   * result. It counts the binders that the definition starts with or, as for sum = foldl add 0,
   * that its value starts with. A number, a list or a boolean has no arguments.
   */
  private int arity(Steppable machine, Span body) {
    Term term = machine.node().site().term();
    boolean isWritten = term instanceof Term.Lam;
    var binders = new ArrayList<String>();
    for (Term rest = isWritten ? term : sideRuns.weakResult(SideRuns.decode(machine.view()));
        rest instanceof Term.Lam lam;
        rest = lam.body()) {
      binders.add(lam.name());
    }
    boolean isData =
        isWritten
            ? "[\"0123456789".indexOf(body.file().text().charAt(body.start())) >= 0
            : List.of(List.of("z"), List.of("f", "x"), List.of("x", "y")).contains(binders);
    return isData ? 0 : binders.size();
  }
}
