package lam.machine.fused;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.machine.Memo;
import lam.machine.nodes.TransitionNode;
import lam.term.Exact;
import org.jspecify.annotations.Nullable;

/**
 * Counts how often each node runs, for a profile, as if nothing were shared.
 *
 * <p>A visit inside a recorded run counts once for the run itself, and once more for each replay of
 * that run. A replay may itself lie inside a recorded run, so the multiplicities are known only
 * afterwards. The ledger therefore logs events on a tape. When no memo is left to be replayed, it
 * reads the tape backwards, and so meets all replays of a run before the run itself.
 */
public final class Ledger {
  /** Nodes that are counted together: a single node, or all the nodes of a lap. */
  public final class Item {
    private final List<TransitionNode> nodes;

    /** The item's place in {@link #items}, which it gets at its first visit. */
    private int number = -1;

    /** The visits since the latest recording began or ended. They all have one multiplicity. */
    private long pending;

    /** The next item in the list of those with pending visits. */
    private @Nullable Item next;

    private long unrecorded;
    private Exact recorded = Exact.ZERO;

    private Item(List<TransitionNode> nodes) {
      this.nodes = nodes;
    }

    /** Counts one run of the nodes. Every tier calls this. */
    public void visit() {
      if (pending++ == 0) {
        next = touched;
        touched = this;
        if (number < 0) {
          enlist(this);
        }
      }
    }
  }

  // An event on the tape has its kind in the low two bits, and above them the number of an item or
  // a memo. The upper half is how many visits it stands for.
  private static final int VISIT = 0;
  private static final int BEGIN = 1;
  private static final int END = 2;
  private static final int REPLAY = 3;

  private final List<Item> items = new ArrayList<>();
  private final Map<TransitionNode, Item> ofNode = new HashMap<>();
  private long[] tape = new long[64];

  /** The first of the items with pending visits. */
  private @Nullable Item touched;

  private int length;
  private int open;

  /** The tape has the runs of {@code memos} memos, whose numbers start at this one. */
  private long firstMemo;

  private int memos;

  void count(TransitionNode node) {
    Item item = ofNode.get(node);
    if (item == null) {
      item = item(List.of(node));
      ofNode.put(node, item);
    }
    item.visit();
  }

  Item item(List<TransitionNode> nodes) {
    return new Item(nodes);
  }

  @TruffleBoundary
  private void enlist(Item item) {
    item.number = items.size();
    items.add(item);
  }

  /** Logs the pending visits. Outside all recordings they count once, and need no tape. */
  private void flush() {
    for (Item item = touched; item != null; item = item.next) {
      if (open == 0) {
        item.unrecorded += item.pending;
      } else {
        for (long left = item.pending; left > 0; left -= Integer.MAX_VALUE) {
          write(VISIT, item.number, Math.min(left, Integer.MAX_VALUE));
        }
      }
      item.pending = 0;
    }
    touched = null;
  }

  private void write(int kind, int number, long count) {
    if (length == tape.length) {
      tape = Arrays.copyOf(tape, 2 * length);
    }
    tape[length++] = count << Integer.SIZE | number << 2 | kind;
  }

  long bytes() {
    return (long) Long.BYTES * length;
  }

  void begin() {
    flush();
    open++;
    write(BEGIN, 0, 0);
  }

  Memo end(Memo memo) {
    flush();
    open--;
    write(END, memos, 0);
    return new Memo.Numbered(memo, firstMemo + memos++);
  }

  /** Whether the memo's run is still on the tape. If not, it must not be replayed. */
  boolean knows(Memo.Numbered memo) {
    return memo.number() >= firstMemo;
  }

  void replay(Memo.Numbered memo) {
    write(REPLAY, (int) (memo.number() - firstMemo), 0);
  }

  /** Adds the tape's visits to the items, and clears the tape. */
  void settle() {
    flush();
    var replays = new Exact[memos];
    Arrays.fill(replays, Exact.ZERO);
    var around = new ArrayDeque<Exact>();
    Exact times = Exact.ONE;
    for (int i = length - 1; i >= 0; i--) {
      int number = (int) tape[i] >>> 2;
      switch ((int) tape[i] & 3) {
        case VISIT -> {
          Item item = items.get(number);
          long count = tape[i] >>> Integer.SIZE;
          item.recorded = item.recorded.plus(count == 1 ? times : times.times(Exact.of(count)));
        }
        case REPLAY -> replays[number] = replays[number].plus(times);
        case END -> {
          around.push(times);
          times = times.plus(replays[number]);
        }
        // A run that was stopped leaves recordings without an end.
        default -> times = around.isEmpty() ? Exact.ONE : around.pop();
      }
    }
    firstMemo += memos;
    memos = 0;
    length = 0;
  }

  /** How often each node has run, in the order of their first runs. The run must be over. */
  public Map<TransitionNode, Exact> visits() {
    settle();
    var visits = new LinkedHashMap<TransitionNode, Exact>();
    for (Item item : items) {
      Exact times = item.recorded.plus(Exact.of(item.unrecorded));
      item.nodes.forEach(node -> visits.merge(node, times, Exact::plus));
    }
    return visits;
  }
}
