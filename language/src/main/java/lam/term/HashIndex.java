package lam.term;

/**
 * A hash table over the numbers 0, 1, 2, … of items that its owner keeps in a list. It is the base
 * of the tables that hash-cons or number millions of items, where a {@code HashMap} would add two
 * objects for each. It stores no item, so the owner compares the candidates itself:
 *
 * <pre>{@code
 * for (int slot = index.first(hash); slot >= 0; slot = index.next(slot, hash)) {
 *   if (matches(items.get(index.number(slot)))) { … }
 * }
 * }</pre>
 */
public final class HashIndex {
  private static final int MAX_SLOTS = 1 << 30;

  /**
   * The table, with linear probing. A slot is 0 if it is empty. Otherwise its high half is an
   * item's hash, and its low half is the item's number plus 1.
   */
  private long[] slots = new long[64];

  private int count;

  /** Gives the first slot that has this hash, or -1 if there is none. */
  public int first(int hash) {
    return search(hash, hash);
  }

  /** Gives the next slot after this one that has the hash, or -1. */
  public int next(int slot, int hash) {
    return search(slot + 1, hash);
  }

  /** Gives the number of the item in a slot. */
  public int number(int slot) {
    return (int) slots[slot] - 1;
  }

  private int search(int start, int hash) {
    int mask = slots.length - 1;
    for (int slot = start & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (slots[slot] >> Integer.SIZE == hash) {
        return slot;
      }
    }
    return -1;
  }

  /** Enters the hash of the next item. That invalidates the slots found so far. */
  public void add(int hash) {
    // Probes get long beyond a load of three quarters.
    if (count >= slots.length / 4 * 3) {
      grow();
    }
    put(((long) hash << Integer.SIZE) | ++count);
  }

  private void grow() {
    if (slots.length == MAX_SLOTS) {
      throw new OutOfMemoryError("a hash table can hold no more items");
    }
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        put(entry);
      }
    }
  }

  private void put(long entry) {
    int mask = slots.length - 1;
    int slot = (int) (entry >> Integer.SIZE) & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = entry;
  }
}
