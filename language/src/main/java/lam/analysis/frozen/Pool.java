package lam.analysis.frozen;

import java.util.ArrayList;
import java.util.List;
import lam.term.HashIndex;

/**
 * A hash-consing table, which keeps one representative of each value. If the parts of its members
 * are hash-consed too, structural equality becomes identity, and takes constant time.
 *
 * @param <T> the class of the members
 */
public final class Pool<T extends Pool.Member<T>> {
  /**
   * A value whose parts are hash-consed already.
   *
   * @param <T> its own class
   */
  public interface Member<T> {
    int hash();

    /** Tells whether the other has the very same parts. */
    boolean hasPartsOf(T other);
  }

  private final HashIndex index = new HashIndex();
  private final List<T> members = new ArrayList<>();

  /** Combines two hashes by multiplying and folding, so that each bit affects the low ones. */
  static int mix(int one, int other) {
    long product = (((long) one << 32) + other + 1) * 0x9E3779B97F4A7C15L;
    return (int) (((product ^ product >>> 32) * 0xD6E8FEB86659FD93L) >>> 32);
  }

  /** Gives the member that equals this value. If there is none yet, the value becomes one. */
  public T intern(T fresh) {
    return members.get(numberOf(fresh));
  }

  /** Interns a value, and gives the position of its representative in {@link #members}. */
  public int numberOf(T fresh) {
    int hash = fresh.hash();
    for (int slot = index.first(hash); slot >= 0; slot = index.next(slot, hash)) {
      if (members.get(index.number(slot)).hasPartsOf(fresh)) {
        return index.number(slot);
      }
    }
    members.add(fresh);
    index.add(hash);
    return members.size() - 1;
  }

  /** Gives a live view of the members, in the order in which they were added. */
  public List<T> members() {
    return members;
  }
}
