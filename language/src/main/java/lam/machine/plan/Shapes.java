package lam.machine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.machine.Code;
import lam.machine.nodes.Block;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Hash-conses code into {@link CodeShape}s, so that one lap serves all the copies of {@code true}
 * or {@code cons}. Closures still keep their own code, with its names and source places.
 */
public final class Shapes {
  /** Larger terms are seldom equal, and comparing them at each level would take quadratic time. */
  private static final int MAX_SIZE = 256;

  private final boolean merging;
  private final boolean sharing;
  private final Map<String, CodeShape> byKey = new HashMap<>();

  /** The shapes, indexed by their numbers. */
  private final List<CodeShape> all = new ArrayList<>();

  public Shapes(boolean merging, boolean sharing) {
    all.add(new CodeShape(0, true, false, false, sharing));
    this.merging = merging;
    this.sharing = sharing;
  }

  public List<CodeShape> all() {
    return all;
  }

  public CodeShape of(Code code) {
    return code.shape() != 0 ? all.get(code.shape()) : assign((Block) code);
  }

  private CodeShape assign(Block block) {
    if (block.isPassedThrough()) {
      return all.getFirst();
    }
    String key = merging && block.term().cappedSize() <= MAX_SIZE ? key(block) : null;
    CodeShape twin = key == null ? null : byKey.get(key);
    CodeShape shape = twin;
    if (shape == null || shape.mustStayUnique) {
      shape =
          new CodeShape(
              all.size(),
              block.term() instanceof Term.App,
              block.term() instanceof Term.Lam,
              block.isMark(),
              sharing);
      all.add(shape);
      if (key != null) {
        byKey.put(key, shape);
      }
    }
    shape.hasCopies = twin != null;
    block.setShape(shape.number);
    return shape;
  }

  /**
   * The key under which equal code meets: the term in prefix notation, one character for each
   * constructor, and a last one for the role. A free variable is spelled as its position in the
   * environment. The key is null if the term contains input, a mark or a free name.
   */
  private static @Nullable String key(Block block) {
    int size = (int) block.term().cappedSize();
    char[] key = new char[size + 1];
    key[size] = (char) (block.waits() ? 2 : block.inputWeight());
    var todo = new Term[size];
    int[] binders = new int[size];
    todo[0] = block.term();
    for (int top = 0, length = 0; top >= 0; length++) {
      Term term = todo[top];
      if (block.table().isSpecial(term)) {
        return null;
      } else if (term instanceof Term.Lam lam) {
        key[length] = 0;
        todo[top] = lam.body();
        binders[top]++;
      } else if (term instanceof Term.App app) {
        key[length] = 1;
        todo[top] = app.argument();
        todo[top + 1] = app.function();
        binders[top + 1] = binders[top];
        top++;
      } else {
        int outer = ((Term.Var) term).index() - binders[top];
        key[length] =
            (char)
                (2
                    + MAX_SIZE
                    + (outer < 0 ? outer : Arrays.binarySearch(block.freeIndices(), outer)));
        top--;
      }
    }
    return new String(key);
  }
}
