package lam.speed;

import java.util.Arrays;
import lam.nodes.Block;
import org.jspecify.annotations.Nullable;

/** The blocks that a run entered, in order, during some samples. Null separates the samples. */
final class Profile {
  private final @Nullable Block[] blocks;
  private int length;

  Profile(int capacity) {
    blocks = new Block[capacity];
  }

  void record(@Nullable Block block) {
    if (length < blocks.length) {
      blocks[length++] = block;
    }
  }

  boolean isFull() {
    return length == blocks.length;
  }

  @Nullable Block[] blocks() {
    return Arrays.copyOf(blocks, length);
  }
}
