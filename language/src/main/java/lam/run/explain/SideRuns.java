package lam.run.explain;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.cost.Share;
import lam.cost.Unread;
import lam.machine.Closure;
import lam.machine.nodes.Literal;
import lam.request.Glimpse;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.rewriting.Substitution;
import lam.run.normal.WrongShape;
import lam.term.Dag;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Level;
import lam.term.Printer;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Short runs beside a run, to tell a person what its closures stand for. Each has a machine of its
 * own and a copy of the closure as a term, so the real run's figures, memos and input stay as they
 * are.
 */
public final class SideRuns {
  /** The most closures that are copied for one term. */
  private static final int CLOSURES = 5000;

  /** A run may ask its host so often whether to go on, which is after about 16,000 transitions. */
  private static final int POLLS = 16;

  private static final int REMEMBERED = 1000;

  /** The longest trail. It is followed for one message, and without sharing. */
  public static final long TRAIL = 10_000_000;

  private static final Settings WEAK =
      Settings.of(Measure.NOTHING, new Settings.Limits(null, null, false))
          .sharing(Share.EVERYWHERE);

  private static final class Budget implements Host {
    private int polls = POLLS;

    @Override
    public boolean proceed(Supplier<Costs> soFar) {
      return --polls > 0;
    }
  }

  /** Makes one run, and shows each of its states to the spy if there is one. */
  @FunctionalInterface
  public interface Runner {
    Report run(Program program, Settings settings, Host host, @Nullable Consumer<Literal> spy);
  }

  private final Runner runner;
  private final Span home;

  /** By name an argument is built on the earlier ones, so knowing those keeps its run short. */
  private final Map<Closure, Glimpse> recent = new LinkedHashMap<>();

  public SideRuns(Runner runner, Span home) {
    this.runner = runner;
    this.home = home;
  }

  /** The term of a closure, without its far parts. */
  public static Term decode(Closure closure) {
    return decode(closure, Map.of());
  }

  private static Term decode(Closure root, Map<Closure, Glimpse> evaluated) {
    var known = new IdentityHashMap<Closure, Term>();
    Set<Closure> near = Collections.newSetFromMap(new IdentityHashMap<>());
    var todo = new ArrayDeque<>(List.of(root));
    while (!todo.isEmpty() && near.size() < CLOSURES) {
      Closure closure = todo.remove();
      Glimpse seen = closure.code().constant() == null ? evaluated.get(closure) : null;
      if (seen != null && seen.normal() != null) {
        known.put(closure, seen.normal());
      } else if (near.add(closure)) {
        todo.addAll(closure.entries());
      }
    }
    return Dag.<Closure, Term>fold(
        root,
        known,
        closure -> near.contains(closure) ? closure.entries() : List.of(),
        (closure, entries) -> near.contains(closure) ? term(closure, entries) : Printer.ELIDED);
  }

  private static Term term(Closure closure, List<Term> entries) {
    int level = Level.of(closure.term());
    if (level >= 0) {
      // The other machine must not take it for a variable of its own.
      return new Term.Free("_" + (level + 1), null, null);
    } else if (Unread.is(closure.term())) {
      return Printer.ELIDED;
    }
    int[] indices = closure.code().freeIndices();
    return Substitution.close(closure.term(), i -> entries.get(Arrays.binarySearch(indices, i)));
  }

  public Glimpse at(Closure closure) {
    Glimpse glimpse = recent.remove(closure);
    if (glimpse == null) {
      Term term = decode(closure, recent);
      glimpse = new Glimpse(term, normalForm(term));
    }
    // More of the input may be there next time.
    if (!glimpse.term().hasFreeName() || !Terms.freeNames(glimpse.term()).contains("…")) {
      recent.put(closure, glimpse);
    }
    if (recent.size() > REMEMBERED) {
      recent.remove(recent.keySet().iterator().next());
    }
    return glimpse;
  }

  private @Nullable Term normalForm(Term term) {
    if (!term.hasRedex()) {
      return waitsForElided(term) ? null : term;
    }
    Term normal = result(term, WEAK.goingOn(true, null));
    // Only the very term tells nil from false, and a weak run gives that.
    Term weak = normal != null && normal.cappedSize() <= 3 ? weakResult(term) : null;
    if (weak != null && !weak.hasRedex()) {
      return weak;
    }
    return normal == null || waitsForElided(normal) ? null : normal;
  }

  /** Whether a run has stopped at a part that is left out, so that this is not its real end. */
  private static boolean waitsForElided(Term term) {
    return term.hasFreeName()
        && Dag.<Term, Boolean>fold(
            term,
            new IdentityHashMap<>(),
            part -> part.hasFreeName() ? Terms.children(part) : List.of(),
            (part, below) ->
                below.contains(true)
                    || (part instanceof Term.App app && app.function() == Printer.ELIDED));
  }

  public @Nullable Term weakResult(Term term) {
    return result(term, WEAK);
  }

  private @Nullable Term result(Term term, Settings settings) {
    return runner.run(new Program(term, null, null, home), settings, new Budget(), null).result();
  }

  /** The trail of a term's weak head run, up to so many transitions. */
  public Trail trail(Term term, MachineKind machine, long transitions) {
    var trail = new Trail();
    var limits = new Settings.Limits(BigInteger.valueOf(transitions), null, false);
    var program = new Program(term, null, null, home);
    Term value = runner.run(program, WEAK.weak(machine, limits), Host.NONE, trail).result();
    if (value != null) {
      trail.end(value);
    }
    return trail;
  }

  /** Shows the misshapen part as the host does, with the nearest user's code that made it. */
  public Fault explain(WrongShape wrong, Program program, Host host) {
    var ways = new ArrayList<>(wrong.around());
    if (wrong.part() != ways.getLast()) {
      ways.add(wrong.part());
    }
    Trail trail;
    do {
      // The result's closure is a value already, so the way to it starts at the program.
      Closure closure = ways.removeLast();
      Term term = ways.isEmpty() ? program.term() : decode(closure);
      trail = trail(term, MachineKind.SPACE_KAM, TRAIL);
    } while (trail.maker() == null && !ways.isEmpty());
    String message = wrong.getMessage() + host.show(at(wrong.part()));
    return new Fault(
        Fault.Kind.INVALID,
        trail.offeringWatch(new Diagnostic(message, trail.maker(), wrong.hint())));
  }
}
