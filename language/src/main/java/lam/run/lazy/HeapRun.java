package lam.run.lazy;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.cost.Share;
import lam.cost.StateView;
import lam.machine.Output;
import lam.machine.Sequel;
import lam.machine.fused.Tuning;
import lam.machine.heap.Cell;
import lam.machine.heap.Heap;
import lam.machine.heap.Image;
import lam.machine.heap.LazyMachine;
import lam.machine.heap.trace.TraceCompiler;
import lam.machine.heap.trace.Tracer;
import lam.machine.nodes.Audience;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.Steppable;
import lam.request.Settings;
import lam.run.drive.NodeRun;
import lam.run.drive.Restartable;
import lam.term.Exact;
import lam.term.Level;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** The machine for call by need, as a machine to drive. */
public final class HeapRun implements NodeRun {
  /** The check for cycles may always copy a state of this many pointers. */
  private static final int SMALL_STATE = 1 << 8;

  /** It may copy one more pointer for this many transitions, which keeps its cost at a few %. */
  private static final int WORK_PER_POINTER = 1 << 10;

  private final LazyMachine machine;
  private final HeapReadback readback;
  private final Audience.Show show;
  private final @Nullable Iterator<Term> listed;
  private @Nullable Consumer<Steppable> spy;
  private @Nullable Tracer tracer;
  private @Nullable Sequel sequel;
  private @Nullable Output output;
  private long passes;

  /** The pointers that the check for cycles has copied from large states. */
  private long copied;

  /**
   * @param listed the input, if it does not come from the host
   * @param scope makes what a debugger shows of the current state
   */
  public HeapRun(
      CodeTable table, Settings settings, @Nullable List<Term> listed, Supplier<Object> scope) {
    machine = new LazyMachine(table, new Heap(true), settings.limits().maxSpace());
    readback = new HeapReadback(machine);
    this.listed = listed == null ? null : listed.iterator();
    // The debugger's console hides its own runs from tools by asking to share everywhere.
    Audience audience = settings.share() == Share.EVERYWHERE ? null : table.audience();
    show = audience == null ? Audience.Show.NONE : audience.show(machine, scope);
  }

  @Override
  public LazyMachine literal() {
    return machine;
  }

  @Override
  public Restartable<Cell> readback() {
    return readback;
  }

  /** From now on, compiles the run's hot paths while nothing watches it. */
  public void compileWith(TraceCompiler compiler, Tuning tuning) {
    tracer = new Tracer(machine, compiler, tuning.isEager, tuning.generateAfter);
  }

  /** From now on, shows each state to the spy before making that state's transition. */
  public void spy(@Nullable Consumer<Steppable> onlooker) {
    spy = onlooker;
  }

  @Override
  public boolean isWatched() {
    return spy != null || show.isWatched();
  }

  @Override
  public Status status() {
    return machine.status();
  }

  @Override
  public void advance(int work, @Nullable BigInteger until) {
    long last = machine.work() + work;
    machine.allow(until == null ? last : Exact.of(until).atMost(last));
    if (spy == null && show.isWatched()) {
      show.advance();
    }
    boolean isWatched = isWatched();
    while (machine.hasRoom()) {
      Status status = machine.status();
      if (status != Status.RUNNING) {
        if (isWatched || status == Status.TOO_LARGE || !passesStop()) {
          return;
        }
      } else if (tracer != null && !isWatched) {
        tracer.advance();
      } else {
        if (spy != null) {
          spy.accept(machine);
        }
        machine.step();
      }
    }
  }

  /** Writes a mark, or lets the sequel restart the machine. Tells whether it can run on. */
  private boolean passesStop() {
    if (output != null && machine.node() instanceof PauseNode mark && mark.hasNext()) {
      output.write(focus(), depth());
      passMark();
      return true;
    }
    boolean goesOn = sequel != null && sequel.goOn(focus());
    passes += goesOn ? 1 : 0;
    return goesOn;
  }

  @Override
  public void writeTo(Output reader) {
    output = reader;
  }

  @Override
  public void passStopsTo(@Nullable Sequel restarter) {
    sequel = restarter;
  }

  @Override
  public long passes() {
    return passes;
  }

  @Override
  public long work() {
    return machine.work();
  }

  @Override
  public void showFinal() {
    if (isWatched()) {
      show.showFinal();
    }
  }

  @Override
  public void leave() {
    show.leave();
  }

  @Override
  public Term focus() {
    return machine.node().site().term();
  }

  @Override
  public int depth() {
    return machine.heap().depth();
  }

  @Override
  public void passMark() {
    machine.passMark();
  }

  @Override
  public void read(Supplier<@Nullable Term> input) {
    machine.read(listed == null ? input.get() : listed.hasNext() ? listed.next() : null);
  }

  @Override
  public BigInteger transitions() {
    return machine.transitions();
  }

  @Override
  public Costs costs() {
    return machine.costs();
  }

  @Override
  public StateView view() {
    return machine.view();
  }

  @Override
  public void restartPeak() {
    machine.restartPeak();
  }

  @Override
  public int fingerprint() {
    int code = Long.hashCode(focus().cappedSize());
    return 31 * (31 * depth() + code) + Long.hashCode(machine.heap().size());
  }

  /**
   * A state that is too large to copy by now is not remembered. The states of a real cycle stay
   * bounded while the work grows, so one of them is remembered in the end.
   */
  @Override
  public BooleanSupplier remember() {
    if (!paysForCopy()) {
      return () -> false;
    }
    int fingerprint = fingerprint();
    var then = new Image(machine);
    return () -> fingerprint() == fingerprint && paysForCopy() && then.equals(new Image(machine));
  }

  private boolean paysForCopy() {
    long size = machine.heap().size();
    boolean isAffordable = copied + size <= machine.work() / WORK_PER_POINTER;
    copied += isAffordable && size > SMALL_STATE ? size : 0;
    return isAffordable || size <= SMALL_STATE;
  }

  @Override
  public BooleanSupplier rememberTerms() {
    var then = new Image(machine);
    return () -> then.matches(new Image(machine), (a, b) -> isEqual(a.term(), b.term()));
  }

  private static boolean isEqual(Term one, Term other) {
    return one instanceof Term.Free ? Level.isSameVariable(one, other) : Terms.equal(one, other);
  }
}
