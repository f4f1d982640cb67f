package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import lam.cost.Measure;
import lam.cost.Share;
import lam.machine.plan.CodeShape;
import lam.machine.plan.Shapes;
import org.jspecify.annotations.Nullable;

/** What has been learnt about one program's code. A later run of the program starts with it. */
public final class Plans {
  /** A balance stays below this, so that a shape whose replays have ceased is given up in time. */
  private static final long MAX_BALANCE = 1L << 28;

  public final Tuning tuning;
  final Share share;
  final Shapes shapes;
  final Measure measure;
  final @Nullable Ledger ledger;

  /** The forest that runs: the usual one, or for a while a tier's own. */
  Forest running;

  /** A shape whose balance falls to this is given up. */
  private final long leastBalance;

  private final List<Tier.Maker> makers;
  private final List<Tier> tiers = new ArrayList<>();
  private Forest usual;
  private long work;
  private long memoUses;
  private long pollAt;

  /**
   * With a {@code ledger}, runs count the visits to each node. They merge no code, and have no
   * tiers.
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
    this.makers = ledger == null && measure != Measure.SPLIT_SIZES ? makers : List.of();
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

  /** The records and replays of all runs so far. Each has ended a lap. */
  public long memoUses() {
    return memoUses;
  }

  /** A record or a replay at this shape has saved so many transitions, after its own cost. */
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
    // A program that writes comes here at each bit.
    if (work >= pollAt) {
      pollAt = work + tuning.pollEvery;
      for (int i = 0; i < tiers.size(); i++) {
        tiers.get(i).poll();
      }
    }
  }
}
