package lam.launcher.console;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** What one entry of a {@link Batch} has written to any sink, kept until it is the entry's turn. */
final class Transcript {
  /** About what an entry and a piece take in memory beside their text, in bytes. */
  private static final int OVERHEAD = 200;

  private record Piece(Sink sink, byte[] bytes) {}

  private final List<Piece> pieces = new ArrayList<>(1);
  private final long limit;
  private long size = OVERHEAD;

  /** A transcript that would take more than {@code limit} bytes keeps nothing. */
  Transcript(long limit) {
    this.limit = limit;
  }

  /** A sink whose output is meant for {@code real}, and goes to the current transcript. */
  static Sink standIn(Sink real, Supplier<Transcript> current) {
    return real.redirected(
        new OutputStream() {
          @Override
          public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int count) {
            current.get().add(real, bytes, offset, count);
          }
        });
  }

  private void add(Sink sink, byte[] bytes, int offset, int count) {
    size += count;
    try {
      if (isWhole()) {
        pieces.add(new Piece(sink, Arrays.copyOfRange(bytes, offset, offset + count)));
        return;
      }
    } catch (OutOfMemoryError _) {
      // The transcript has a gap now, as if it had outgrown its limit.
    }
    discard();
  }

  long size() {
    return size;
  }

  boolean isWhole() {
    return size <= limit;
  }

  void discard() {
    pieces.clear();
    size = limit + 1;
  }

  /** Writes the pieces to their sinks. It allocates nothing, since the heap may be full. */
  void replay(Console console) {
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (piece.sink == console.err()) {
        console.tell(piece.bytes);
      } else {
        piece.sink.write(piece.bytes, 0, piece.bytes.length);
      }
    }
  }
}
