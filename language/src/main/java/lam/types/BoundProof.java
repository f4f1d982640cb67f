package lam.types;

import java.util.List;
import lam.term.Exact;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A derivation in bound types: a finite set of judgments, each of which follows from others by a
 * rule. It may be cyclic, and so may its types. So both are tables, and refer to their entries by
 * position.
 *
 * @param family the inputs; without one, the program runs by itself
 * @param space the weight: the largest |Γ| + |A| of a judgment
 * @param root the step that concludes ⊢ t : ★, where t is the program on any input
 */
public record BoundProof(
    @Nullable Family family,
    Term program,
    Exact space,
    List<Entry> types,
    List<Step> steps,
    int root)
    implements Checked {
  /** The value of a certificate's key {@code system}. */
  public static final String SYSTEM = "bound";

  /** A ::= ★ | Mᵏ → A, or a set Mᵏ. */
  public sealed interface Entry {
    /** The paper's |A|; of a set, its index k. */
    Exact size();
  }

  /** ★. */
  public record Star() implements Entry {
    @Override
    public Exact size() {
      return Exact.ZERO;
    }
  }

  /** Mᵏ → A. */
  public record Arrow(int set, int result, Exact size) implements Entry {}

  /** Mᵏ. */
  public record Set(int[] elements, Exact size) implements Entry {}

  /** The rules, in the order of the manual. */
  public enum Inference {
    VAR("B-var", "B-var"),
    LAM_STAR("B-lam-star", "B-λ★"),
    LAM1("B-lam1", "B-λ1"),
    LAM2("B-lam2", "B-λ2"),
    APP1("B-@1", "B-@1"),
    APP2("B-@2", "B-@2"),
    MANY("B-many", "B-many"),
    CASE("B-case", "B-case");

    private final String key;
    private final String label;

    Inference(String key, String label) {
      this.key = key;
      this.label = label;
    }

    /** The name in certificates. */
    public String key() {
      return key;
    }

    public String label() {
      return label;
    }
  }

  /**
   * Γ ⊢ t : A.
   *
   * @param variables dom Γ, as ascending de Bruijn indices
   * @param sets the set of each
   * @param path for B-case, the way to its hole: 0 into a body or a function, 1 into an argument
   */
  public record Step(
      Inference rule,
      int[] variables,
      int[] sets,
      Term term,
      int type,
      int[] premises,
      int[] path) {}

  /** Whether some run may reach a final state. If not, the derivation proves that no run ends. */
  public boolean mayHalt() {
    return steps.stream().anyMatch(step -> step.rule == Inference.LAM_STAR);
  }
}
