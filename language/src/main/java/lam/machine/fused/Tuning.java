package lam.machine.fused;

import java.util.HashMap;
import java.util.Map;

/**
 * The engine's thresholds. None of them changes a result or a figure. Work is counted in
 * transitions.
 *
 * <p>Each threshold has a usual value. Some also have an eager one, with which the tests' tiny
 * terms reach every tier. A text such as {@code record=12,replay=6} overrides both.
 */
public final class Tuning {
  /** Whether the thresholds have their eager values. */
  public final boolean isEager;

  /** Graal needs seconds to warm up, which only a run of this much work can win back. */
  public static final long COMPILE_AFTER = 1_000_000_000;

  /** The override for a JVM that compiles generated code at once, on a core of its own. */
  public static final String GENERATE_EARLY = "generateAfter=100000";

  /** How often a shape is entered before it gets a lap. Planning costs as much as many entries. */
  final int hotEntries;

  /** How many laps end at a path between two reviews of it, so that only hot paths get branches. */
  final int hotExits;

  /** The most work between two reviews for which a path still counts as hot. */
  final long patience;

  /**
   * A lap gets no further guard after this many transitions, and runs into no further known code
   * after twice as many. Longer laps save little more, and make the trees much larger.
   */
  final int longestLap;

  /**
   * The most branches at one guard. The guard tries them in turn, so each slows down the later
   * ones.
   */
  final int mostBranches;

  /**
   * What a record and a replay cost, in fused transitions, since each also ends a lap. If the price
   * is too high, only short runs are repeated needlessly. If it is too low, long laps are cut to
   * pieces. A replay takes as long as 10 transitions among short laps and 50 in a tight loop, so
   * its price lies between the two.
   */
  final int record;

  final int replay;

  /** How many transitions sharing may lose at one shape before that shape is no longer shared. */
  final long credit;

  /** The work of the shortest survey. */
  final long survey;

  /**
   * The work between two surveys. A survey runs no laps, so surveys must be a tiny part of a run.
   */
  final long surveyGap;

  /** The work after which memos are dropped even if memory is not short. Only tests set this. */
  final long dropEvery;

  /** By how many bytes the heap may grow at first before memos are dropped. */
  final long memoBytes;

  /** The least work between two polls of the tiers. */
  final long pollEvery;

  /**
   * The work before any class is generated. With 0, which tests use, the run waits for each class.
   */
  public final long generateAfter;

  /** The price of a tree's first translation, in interpreted laps; see {@link LapTree}. */
  final long firstDebt;

  /** The price of a later translation, for each exit that the last translation had. */
  public final long debtPerExit;

  /** A branch gets generated code if one in this many of the tree's laps takes it. */
  public final int branchShare;

  /** The same for an exit, which may be rarer, since a lap without one has to be interpreted. */
  public final int exitShare;

  /**
   * The largest generated method, in the units of {@code Exit.bulk}. Larger ones are slow to
   * compile.
   */
  public final int mostBulk;

  /** From this much work on, a run can afford rarer branches and larger methods. */
  public final long longRun;

  /** How many transitions at the end of each slice are left to the forest's loop, as a sample. */
  public final int sampled;

  /**
   * Towards reviews and debt, this many laps in generated code count as one interpreted lap. A tree
   * that already has code gains less from new code.
   */
  final int discount;

  /** The work before Graal is asked to compile. */
  public final long compileAfter;

  /** Graal is asked only if the run does this much work for each record or replay. */
  public final long compileStay;

  private final Map<String, Long> given = new HashMap<>();

  /**
   * With an {@code eagerness} above 0, every mechanism starts within about that many transitions.
   */
  public Tuning(String overrides, int eagerness) {
    for (String pair : overrides.split(",", -1)) {
      int sign = pair.indexOf('=');
      if (!pair.isEmpty()) {
        given.put(pair.substring(0, Math.max(sign, 0)), Long.parseLong(pair.substring(sign + 1)));
      }
    }
    boolean eager = eagerness > 0;
    isEager = eager;
    hotEntries = (int) value("hotEntries", eager ? 1 : 50);
    hotExits = (int) value("hotExits", eager ? 1 : 600);
    patience = value("patience", 100_000_000);
    longestLap = (int) value("longestLap", 96);
    mostBranches = (int) value("mostBranches", 4);
    record = (int) value("record", 32);
    replay = (int) value("replay", 30);
    credit = value("credit", eager ? 0 : 4000);
    survey = value("survey", eager ? eagerness : 1 << 14);
    surveyGap = value("surveyGap", eager ? 8L * eagerness : 1 << 26);
    dropEvery = value("dropEvery", eager ? 16L * eagerness : Long.MAX_VALUE);
    memoBytes = value("memoBytes", 192L << 20);
    pollEvery = value("pollEvery", eager ? 0 : 4096);
    generateAfter = value("generateAfter", 400_000_000);
    firstDebt = value("firstDebt", eager ? 1 : 500);
    debtPerExit = value("debtPerExit", eager ? 1 : 1000);
    branchShare = (int) value("branchShare", 60);
    exitShare = (int) value("exitShare", 120);
    mostBulk = (int) value("mostBulk", 250);
    longRun = value("longRun", eager ? 16L * eagerness : 1 << 28);
    sampled = (int) value("sampled", eager ? 0 : 64);
    discount = (int) value("discount", 32);
    compileAfter = value("compileAfter", COMPILE_AFTER);
    compileStay = value("compileStay", eager ? 0 : 200);
    if (!given.isEmpty()) {
      throw new IllegalArgumentException("the engine has no constant " + given.keySet());
    }
  }

  private long value(String name, long otherwise) {
    Long value = given.remove(name);
    return value != null ? value : otherwise;
  }
}
