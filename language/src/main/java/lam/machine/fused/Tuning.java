package lam.machine.fused;

import java.util.HashMap;
import java.util.Map;

/**
 * When the engine does what. None of this changes a figure. Work is counted in transitions.
 *
 * <p>Each has a usual value, and some an eager one, with which tests see all happen to tiny terms.
 * A text such as {@code record=12,replay=6} overrules both.
 */
public final class Tuning {
  public static final long COMPILE_AFTER = 1_000_000_000;

  /** For a JVM that compiles generated code at once, on a core of its own. */
  public static final String GENERATE_EARLY = "generateAfter=100000";

  /** How often a shape is entered before it gets a lap. */
  final int hotEntries;

  /** How many laps end at a path between two looks at it. */
  final int hotExits;

  /** The most work between two looks at a path that is to grow. */
  final long patience;

  /** A lap takes no further guard after so many transitions, nor known code after twice as many. */
  final int longestLap;

  final int mostBranches;

  /**
   * What a record and a replay cost, in fused transitions. Each also ends a lap. Too high a price
   * only repeats runs that are about as short, while too low a one cuts long laps to pieces. A
   * replay is worth 10 transitions among short laps and 50 in a tight loop, so its price lies
   * between.
   */
  final int record;

  final int replay;

  /** What sharing may lose at one shape before it is given up there. */
  final long credit;

  /** The work of the shortest survey, and that between two. */
  final long survey;

  final long surveyGap;

  /** The work after which memos are dropped, whether memory is short or not. */
  final long dropEvery;

  /** By how many bytes the heap may grow at first before memos are dropped. */
  final long memoBytes;

  /** The least work between two calls of the tiers. */
  final long pollEvery;

  /** The work before any code is generated. With 0, the run waits for each class. */
  public final long generateAfter;

  /** The laps that the loop runs in a tree before that is translated. */
  final long firstDebt;

  /** The same for each exit that it had the last time, before it is translated again. */
  public final long debtPerExit;

  /** A branch, and an exit, is generated if one in so many of the tree's laps takes it. */
  public final int branchShare;

  public final int exitShare;

  /** The most bulk of one generated method. */
  public final int mostBulk;

  /** The work from which a run can afford more code than those three allow. */
  public final long longRun;

  /** So many transitions at the end of each slice are left to the loop, as a sample. */
  public final int sampled;

  /** So many laps in generated code count as one in the loop, towards a look and as debt. */
  final int discount;

  /** The work before Graal is asked to compile. */
  public final long compileAfter;

  /** Graal is asked only if the run has so much work for each record or replay. */
  public final long compileStay;

  private final Map<String, Long> given = new HashMap<>();

  /** With an {@code eagerness} above 0, all happens within about so many transitions. */
  public Tuning(String overrides, int eagerness) {
    for (String pair : overrides.split(",", -1)) {
      int sign = pair.indexOf('=');
      if (!pair.isEmpty()) {
        given.put(pair.substring(0, Math.max(sign, 0)), Long.parseLong(pair.substring(sign + 1)));
      }
    }
    boolean eager = eagerness > 0;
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
