package lam.run.explain;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.cost.Share;
import lam.cost.Unread;
import lam.machine.Machine;
import lam.machine.nodes.Literal;
import lam.request.Glimpse;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.run.drive.MalformedOutput;
import lam.run.drive.NodeMachine;
import lam.run.drive.NodeRun;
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
 * Makes short runs beside the real one, to explain it to the user: what a closure stands for, and
 * which code made a value. Each has a machine of its own and works on a copy of the closure as a
 * term, so the real run's figures, memos and input stay as they are.
 */
public final class SideRuns {
  /** At most this many closures are copied for one term. A message could not show more. */
  private static final int MAX_COPIED = 5000;

  /** A run for a glimpse may poll its host this often, which is about 250,000 transitions. */
  private static final int GLIMPSE_POLLS = 16;

  /** The glimpses of this many closures are cached, which covers the arguments of nested calls. */
  private static final int MAX_CACHED = 1000;

  /** A trail follows at most this many transitions. It sees each one, so they take a second. */
  private static final long MAX_TRAIL = 10_000_000;

  /** The trail of a cycle goes round this often, so that the first partial round hardly counts. */
  private static final int CYCLE_ROUNDS = 4;

  /** The trail of malformed output starts this many transitions before the error. */
  private static final long OUTPUT_TRAIL = 1_000_000;

  /** A run is repeated to place its malformed output only up to this much work: some seconds. */
  private static final long MAX_REPEATED_WORK = 1L << 31;

  /** The size of λx.λy.y, which is nil, false and 0 at once. */
  private static final int AMBIGUOUS_SIZE = 3;

  private static final Settings WEAK =
      Settings.of(Measure.NOTHING, new Settings.Limits(null, null, false))
          .sharing(Share.EVERYWHERE);

  /** Makes one run, and shows the spy each state from number {@code from} on. */
  @FunctionalInterface
  public interface Runner {
    Report run(
        Program program,
        Settings settings,
        Host host,
        @Nullable Consumer<Literal> spy,
        BigInteger from);
  }

  /** Stops a run for a glimpse that takes too long. */
  private static final class Impatient implements Host {
    private int polls = GLIMPSE_POLLS;

    @Override
    public boolean proceed(Supplier<Costs> soFar) {
      return --polls > 0;
    }
  }

  private final Runner runner;
  private final Span home;

  /**
   * The latest glimpses, least recently used first. By name an argument is built on earlier ones,
   * so knowing their normal forms keeps its own run short.
   */
  private final Map<ClosureView, Glimpse> recent = new LinkedHashMap<>();

  public SideRuns(Runner runner, Span home) {
    this.runner = runner;
    this.home = home;
  }

  /** Decodes a closure, with … for the parts that lie too deep in it. */
  public static Term decode(ClosureView closure) {
    return decode(closure, Map.of());
  }

  private static Term decode(ClosureView root, Map<ClosureView, Glimpse> evaluated) {
    // Decoding stops at the closures that get a term here, in breadth-first order.
    var known = new IdentityHashMap<ClosureView, Term>();
    Set<ClosureView> copied = Collections.newSetFromMap(new IdentityHashMap<>());
    var todo = new ArrayDeque<>(List.of(root));
    while (!todo.isEmpty()) {
      ClosureView closure = todo.remove();
      if (copied.contains(closure) || known.containsKey(closure)) {
        continue;
      }
      Glimpse seen = !closure.environment().isEmpty() ? evaluated.get(closure) : null;
      int level = Level.of(closure.term());
      if (copied.size() == MAX_COPIED || Unread.is(closure.term()) || isEmpty(closure)) {
        known.put(closure, Printer.ELIDED);
      } else if (seen != null && seen.normal() != null) {
        known.put(closure, seen.normal());
      } else if (level >= 0) {
        // A plain name, since the side machine would take a level for a variable of its own.
        known.put(closure, new Term.Free("_" + (level + 1), null, null));
      } else {
        copied.add(closure);
        closure.environment().forEach(entry -> todo.add(entry.closure()));
      }
    }
    return ClosureView.decode(root, known);
  }

  private static boolean isEmpty(ClosureView closure) {
    return closure instanceof CellView cell && cell.content() == CellView.Content.EMPTY;
  }

  /** Gives a closure's term, and its normal form if that is found quickly. */
  Glimpse glimpse(ClosureView closure) {
    Glimpse glimpse = recent.remove(closure);
    if (glimpse == null) {
      Term term = decode(closure, recent);
      glimpse = new Glimpse(term, normalForm(term));
    }
    // A term with a gap is not cached, since more of the input may have been read next time.
    if (!glimpse.term().hasFreeName() || !Terms.freeNames(glimpse.term()).contains("…")) {
      recent.put(closure, glimpse);
    }
    if (recent.size() > MAX_CACHED) {
      recent.remove(recent.keySet().iterator().next());
    }
    return glimpse;
  }

  private @Nullable Term normalForm(Term term) {
    if (!term.hasRedex()) {
      return waitsForElided(term) ? null : term;
    }
    Term normal = result(term, WEAK.goingOn(true, null));
    // Only the identity of the term tells nil from false, and a weak run keeps that.
    Term weak = normal != null && normal.cappedSize() <= AMBIGUOUS_SIZE ? weakResult(term) : null;
    if (weak != null && !weak.hasRedex()) {
      return weak;
    }
    return normal == null || waitsForElided(normal) ? null : normal;
  }

  /** Tells whether a term applies a part that was left out, so that it is not really normal. */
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

  /** Gives a term's weak head normal form, or null if that is not found quickly. */
  @Nullable Term weakResult(Term term) {
    return result(term, WEAK);
  }

  private @Nullable Term result(Term term, Settings settings) {
    var program = new Program(term, null, null, home);
    try {
      return runner.run(program, settings, new Impatient(), null, BigInteger.ZERO).result();
    } catch (Fault _) {
      // Repeated parts let even a short run find a normal form that is too large.
      return null;
    }
  }

  /** Follows a term's weak head run for up to this many transitions. */
  private Trail trail(Term term, MachineKind machine, long transitions) {
    var trail = new Trail();
    Settings settings =
        WEAK.weak(machine, new Settings.Limits(BigInteger.valueOf(transitions), null, false));
    var program = new Program(term, null, null, home);
    Term value = runner.run(program, settings, Host.NONE, trail, BigInteger.ZERO).result();
    if (value != null) {
      trail.end(value);
    }
    return trail;
  }

  /** Goes round a machine's cycle a few more times, to name the recursive function in it. */
  public @Nullable Diagnostic explain(Report.Cycle cycle, NodeRun machine) {
    long period = cycle.period().min(BigInteger.valueOf(MAX_TRAIL)).longValueExact();
    // The side run starts from the decoded state, and must first push its stack again.
    long transitions = Math.min(MAX_TRAIL, CYCLE_ROUNDS * (period + machine.depth()));
    // A run that goes round by need makes the same calls by name.
    MachineKind kind = machine.literal().table().machine();
    return trail(
            machine.view().decode(), kind.isByNeed() ? MachineKind.SPACE_KAM : kind, transitions)
        .repeated();
  }

  /** Shows a misshapen part of the result, with the nearest code of the user's that made it. */
  public Fault explain(WrongShape wrong, Program program, Host host) {
    var enclosing = new ArrayList<>(wrong.around());
    if (wrong.part() != enclosing.getLast()) {
      enclosing.add(wrong.part());
    }
    Trail trail;
    do {
      // The closure of the whole result is a value already, so its trail starts at the program.
      ClosureView closure = enclosing.removeLast();
      Term term = enclosing.isEmpty() ? program.term() : decode(closure);
      trail = trail(term, MachineKind.SPACE_KAM, MAX_TRAIL);
    } while (trail.maker() == null && !enclosing.isEmpty());
    String message = wrong.getMessage() + host.show(glimpse(wrong.part()));
    return new Fault(
        Fault.Kind.INVALID,
        trail.offeringWatch(new Diagnostic(message, trail.maker(), wrong.hint())));
  }

  /**
   * Places malformed output at the code that made it. The real run keeps no such history, so it is
   * repeated on the same input, at full speed up to shortly before the error.
   */
  public Fault explain(
      MalformedOutput malformed, Machine failed, Program program, Share share, Host host) {
    byte[] bytes = malformed.input();
    if (bytes == null || failed.work() > MAX_REPEATED_WORK) {
      return malformed.at(null);
    }
    // The other machines count their transitions differently, so the trail then has to see all.
    BigInteger from =
        failed instanceof NodeMachine
            ? failed.transitions().subtract(BigInteger.valueOf(OUTPUT_TRAIL)).max(BigInteger.ZERO)
            : BigInteger.ZERO;
    var limits = new Settings.Limits(from.add(BigInteger.valueOf(MAX_TRAIL)), null, false);
    var input = new ByteArrayInputStream(bytes);
    var replaying =
        new Host.Polling(host) {
          @Override
          public int read() {
            return input.read();
          }
        };
    var trail = new OutputTrail(Objects.requireNonNull(program.io()));
    try {
      runner.run(
          program, Settings.of(Measure.NOTHING, limits).sharing(share), replaying, trail, from);
      return malformed.at(null);
    } catch (MalformedOutput _) {
      return malformed.at(trail.maker(malformed.isWrongLength()));
    }
  }
}
