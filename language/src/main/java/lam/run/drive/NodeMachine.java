package lam.run.drive;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.cost.Share;
import lam.cost.StateView;
import lam.machine.Closure;
import lam.machine.Machine;
import lam.machine.Output;
import lam.machine.Sequel;
import lam.machine.fused.Fused;
import lam.machine.fused.Plans;
import lam.machine.nodes.Audience;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Literal;
import lam.request.Settings;
import lam.run.divergence.ComparisonBudget;
import lam.run.divergence.Snapshot;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The transition nodes as a {@link Machine}. It runs them fused into laps, or one transition at a
 * time while a tool or a spy is watching.
 */
public final class NodeMachine implements NodeRun {
  /**
   * A snapshot copies one closure for this many memos that the run has recorded since the last. A
   * run without memos needs no copies, and one with many can afford them.
   */
  private static final int RECORDS_PER_COPY = 8;

  /** A snapshot copies at most this many closures, which also caps the depth of its recursion. */
  private static final int MAX_COPIES = 500;

  private final Literal literal;
  private final Fused fused;
  private final Audience.Show show;
  private final Readback readback;
  private final boolean isEager;
  private final List<Closure> remembered = new ArrayList<>();
  private final ComparisonBudget budget = new ComparisonBudget();

  private @Nullable Consumer<? super Literal> spy;
  private long recordsThen;

  public NodeMachine(CodeTable table, Plans plans, Settings settings, Supplier<Object> scope) {
    literal = new Literal(table, settings.limits().maxSpace());
    fused = new Fused(literal, plans);
    fused.hold(remembered);
    isEager = plans.tuning.isEager;
    readback = new Readback(literal, fused);
    // Sharing everywhere skips transitions, so tools are not shown such a run.
    Audience audience = settings.share() == Share.EVERYWHERE ? null : table.audience();
    show = audience == null ? Audience.Show.NONE : audience.show(literal, scope);
  }

  @Override
  public Literal literal() {
    return literal;
  }

  /** Shows the spy each state from now on, before that state's transition. Null ends the spying. */
  public void spy(@Nullable Consumer<? super Literal> onlooker) {
    spy = onlooker;
  }

  @Override
  public Readback readback() {
    return readback;
  }

  @Override
  public boolean isWatched() {
    return spy != null || show.isWatched();
  }

  @Override
  public Status status() {
    return literal.status();
  }

  @Override
  public void advance(int work, @Nullable BigInteger until) {
    if (isWatched()) {
      fused.interrupt();
      literal.meter().allow(work, until);
      if (spy == null) {
        show.advance();
      }
      while (spy != null && literal.meter().hasRoom() && status() == Status.RUNNING) {
        spy.accept(literal);
        literal.step();
      }
    } else {
      fused.advance(work, until);
    }
  }

  @Override
  public long work() {
    return literal.meter().work();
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
  public void passStopsTo(@Nullable Sequel sequel) {
    fused.passStopsTo(sequel);
  }

  /** See {@link Fused#mayRepeat}. */
  public boolean mayRepeat() {
    return fused.mayRepeat();
  }

  /** Whether every mechanism should start at once, as the tests of tiny terms ask. */
  public boolean isEager() {
    return isEager;
  }

  @Override
  public long passes() {
    return fused.passes();
  }

  @Override
  public Term focus() {
    return literal.node().site().term();
  }

  @Override
  public int depth() {
    return literal.state().depth();
  }

  @Override
  public void passMark() {
    fused.interrupt();
    literal.passMark();
  }

  @Override
  public void writeTo(Output output) {
    literal.state().writeTo(output);
  }

  @Override
  public void read(Supplier<@Nullable Term> input) {
    // No earlier state can come again, and one that is remembered would hold all later input.
    remembered.clear();
    literal.read(input.get());
  }

  @Override
  public BigInteger transitions() {
    return literal.meter().transitions();
  }

  @Override
  public Costs costs() {
    return literal.costs();
  }

  @Override
  public void restartPeak() {
    literal.meter().restartPeak();
  }

  @Override
  public StateView view() {
    return literal.view();
  }

  @Override
  public int fingerprint() {
    return Snapshot.fingerprint(literal);
  }

  @Override
  public BooleanSupplier remember() {
    long records = fused.records() - recordsThen;
    recordsThen = fused.records();
    int copies = (int) Math.min(records / RECORDS_PER_COPY, MAX_COPIES);
    return new Snapshot(literal, remembered, copies, budget)::isCurrent;
  }

  @Override
  public BooleanSupplier rememberTerms() {
    return new Snapshot(literal, remembered, 0, budget)::isCurrentTerm;
  }
}
