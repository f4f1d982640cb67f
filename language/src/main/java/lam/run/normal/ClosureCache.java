package lam.run.normal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lam.machine.Closure;
import lam.run.drive.NodeMachine;
import lam.term.Dag;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a result for some closures, and finds it again for any that have the same code and,
 * recursively, equal entries. A full tree has only one such class of subtrees at each depth.
 *
 * <p>Closures are hash-consed for that, which is far slower than running them. So the cache lives
 * on credit, counted in transitions: each look-up costs some, and each hit earns the work that it
 * has saved. Without credit the cache is emptied, and rests for much longer than it has lost.
 *
 * @param <V> what is remembered
 */
final class ClosureCache<V> {
  /** A look-up takes about as long as this many transitions, and as long for each new closure. */
  private static final int PRICE = 16;

  /** The cache starts with this credit, which is enough to descend into a deep tree. */
  private static final long FIRST_CREDIT = 1 << 15;

  /** The credit is capped, so that past hits cannot pay for ever for look-ups that now miss. */
  private static final long MAX_CREDIT = 1 << 22;

  /** A rest is this many times the first credit, so a useless cache costs a few percent. */
  private static final int REST_FACTOR = 64;

  /** The cache is emptied when it has met this many closures, which then take some 30 MB. */
  private static final int MAX_CLOSURES = 1 << 18;

  /** The place of one result. */
  final class Entry {
    private @Nullable V value;
    private long began;
    private long work;

    @Nullable V value() {
      return value;
    }

    /** Stores the result, which has been worked on since this entry was last looked up. */
    void fill(V result) {
      value = result;
      work = machine.work() - began;
    }

    /** Notes that the stored result has spared the machine its work. */
    void use() {
      credit = Math.min(credit + work, MAX_CREDIT);
    }
  }

  private final NodeMachine machine;

  /** For each closure that was met, the first one that is equal to it. */
  private final Map<Closure, Closure> representatives = new IdentityHashMap<>();

  /** The representatives, by their code and the representatives of their entries. */
  private final Map<List<Object>, Closure> byParts = new HashMap<>();

  private final Map<List<Closure>, Entry> entries = new HashMap<>();
  private long credit = FIRST_CREDIT;
  private long restsUntil;

  /** The cache rests at first, until the machine has done this much work. */
  ClosureCache(NodeMachine machine, long firstRest) {
    this.machine = machine;
    restsUntil = firstRest;
    machine.readback().hold(representatives.keySet());
  }

  boolean isResting() {
    return machine.work() < restsUntil;
  }

  /** Gives the entry for these closures, which is empty if they are new. */
  Entry find(Closure... closures) {
    var key = new ArrayList<Closure>(closures.length);
    for (Closure closure : closures) {
      key.add(Dag.fold(closure, representatives, this::affordableEntries, this::represent));
    }
    Entry entry = entries.computeIfAbsent(key, _ -> new Entry());
    entry.began = machine.work();
    credit -= PRICE;
    if (credit < 0 || Math.max(representatives.size(), entries.size()) > MAX_CLOSURES) {
      representatives.clear();
      byParts.clear();
      entries.clear();
    }
    if (credit < 0) {
      credit = FIRST_CREDIT;
      restsUntil = machine.work() + REST_FACTOR * FIRST_CREDIT;
    }
    return entry;
  }

  private List<Closure> affordableEntries(Closure closure) {
    credit -= PRICE;
    return credit < 0 ? List.of() : closure.entries();
  }

  /** A closure whose entries were not visited is taken to be equal to no other. */
  private Closure represent(Closure closure, List<Closure> parts) {
    if (parts.size() < closure.code().freeIndices().length) {
      return closure;
    }
    return byParts.computeIfAbsent(List.of(closure.code(), parts), _ -> closure);
  }
}
