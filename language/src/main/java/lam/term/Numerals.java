package lam.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes Church numerals that share their bodies, so that many cost no more than the largest. */
public final class Numerals {
  /** The largest numeral that a user may ask for. */
  public static final int MAX = 10_000_000;

  private static final Term F = new Term.Var(1, null);

  private final List<Term> bodies = new ArrayList<>(List.of(new Term.Var(0, null)));

  public Term church(int n, @Nullable Span span) {
    while (bodies.size() <= n) {
      bodies.add(new Term.App(F, bodies.getLast(), null));
    }
    return new Term.Lam("f", new Term.Lam("x", bodies.get(n), null), span);
  }
}
