package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import lam.cost.Measure;
import lam.cost.Share;
import lam.machine.plan.CodeShape;
import lam.machine.plan.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * All that the engine has learnt about one program's code: its shapes, its trees of laps and their
 * compiled code. A later run of the same program reuses it, and so starts warm.
 */
public final class Plans {
  /**
   * The cap on a shape's balance, so that past gains cannot pay for ever for sharing that now
   * loses.
   */
  private static final long MAX_BALANCE = 1L << 28;

  public final Tuning tuning;
  final Share share;
  final Shapes shapes;
  final Measure measure;
  final @Nullable Ledger ledger;

  /** The forest in use: the usual one, or the top tier's own while that is profiling. */
  Forest running;

  /** A shape is no longer shared once its balance has fallen to this. */
  private final long leastBalance;

  private final List<Tier.Maker> makers;
  private final List<Tier> tiers = new ArrayList<>();
  private Forest usual;
  private long work;
  private long memoUses;
  private long pollAt;

  /**
   * With a {@code ledger}, runs count the visits to each node. Equal code is then not merged, since
   * that would not keep the nodes apart.
   */
  public Plans(
      Measure measure,
      Share share,
      Tuning tuning,
      List<Tier.Maker> makers,
      @Nullable Ledger ledger) {
    this.measure = measure;
    this.share = share;
    this.tuning = tuning;
    this.ledger = ledger;
    leastBalance = share == Share.EVERYWHERE ? Long.MIN_VALUE : -tuning.credit;
    this.makers = makers;
    shapes = new Shapes(ledger == null, share != Share.NOWHERE);
    start();
  }

  /** Forgets all laps. */
  void restart() {
    usual.unlink();
    start();
  }

  private void start() {
    usual =
        new Forest(this, new Forest.Policy(tuning.hotEntries, tuning.hotExits, tuning.patience));
    running = usual;
    tiers.clear();
    for (Tier.Maker maker : makers) {
      tiers.add(maker.make(this));
    }
  }

  /** The forest whose trees get the tiers' code. */
  public Forest usual() {
    return usual;
  }

  public void runOn(Forest forest) {
    running = forest;
  }

  /** The work of all runs so far. */
  public long work() {
    return work;
  }

  /** The number of records and replays in all runs so far. Each of them has ended a lap. */
  public long memoUses() {
    return memoUses;
  }

  /** Books a record or a replay to a shape. The gain is the transitions saved, less the cost. */
  void book(CodeShape shape, long gain) {
    memoUses++;
    long balance = shape.balance + gain;
    shape.balance = balance < MAX_BALANCE ? balance : MAX_BALANCE;
    if (balance <= leastBalance) {
      shape.shared = false;
    }
  }

  void noteWork(long moreWork) {
    work += moreWork;
    // The tiers are not polled at each call, since a program with output may come here at each
    // bit.
    if (work >= pollAt) {
      pollAt = work + tuning.pollEvery;
      for (int i = 0; i < tiers.size(); i++) {
        tiers.get(i).poll();
      }
    }
  }
}
