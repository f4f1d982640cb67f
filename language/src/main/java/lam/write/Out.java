package lam.write;

import java.util.function.Consumer;

/** Where text goes, piece by piece, so that a long one need not be held. */
public interface Out {
  /** Writes a piece. The caller may change the text once this returns. */
  void print(CharSequence text);

  default void println(CharSequence text) {
    print(text);
    print("\n");
  }

  /** Collects all that {@code writer} writes into one string. */
  static String text(Consumer<Out> writer) {
    var text = new StringBuilder();
    writer.accept(text::append);
    return text.toString();
  }
}
