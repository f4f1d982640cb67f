package lam.analysis.frozen;

import org.jspecify.annotations.Nullable;

/**
 * Keeps one of each kind. Where the parts of members come from pools too, equal things are the same
 * object, and compare at once. It takes a few bytes a member, where a map would take forty.
 *
 * @param <T> the members
 */
public final class Pool<T extends Pool.Member<T>> {
  /**
   * What a pool can keep.
   *
   * @param <T> its own class
   */
  public interface Member<T> {
    int hash();

    boolean hasPartsOf(T other);
  }

  private @Nullable Object[] table = new Object[64];
  private int count;

  static int mix(int one, int other) {
    long product = (((long) one << 32) + other + 1) * 0x9E3779B97F4A7C15L;
    return (int) (((product ^ product >>> 32) * 0xD6E8FEB86659FD93L) >>> 32);
  }

  /** The member that has the parts of this one. If there is none yet, it is this one. */
  public T intern(T fresh) {
    int hash = fresh.hash();
    int mask = table.length - 1;
    int at = hash & mask;
    for (Object found; (found = table[at]) != null; at = (at + 1) & mask) {
      T member = cast(found);
      if (member.hash() == hash && member.hasPartsOf(fresh)) {
        return member;
      }
    }
    table[at] = fresh;
    if (++count > table.length / 2) {
      grow();
    }
    return fresh;
  }

  private void grow() {
    if (table.length >= 1 << 30) {
      throw new OutOfMemoryError("an array can hold no more states");
    }
    @Nullable Object[] larger = new Object[2 * table.length];
    for (Object member : table) {
      if (member != null) {
        int at = cast(member).hash() & (larger.length - 1);
        while (larger[at] != null) {
          at = (at + 1) & (larger.length - 1);
        }
        larger[at] = member;
      }
    }
    table = larger;
  }

  @SuppressWarnings("unchecked") // Only members are stored.
  private T cast(Object member) {
    return (T) member;
  }
}
