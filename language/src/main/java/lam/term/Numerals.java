package lam.term;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes Church numerals that share their bodies, so that many take no more memory than the largest.
 */
public final class Numerals {
  /** The largest numeral that a user may ask for. */
  public static final int MAX = 10_000_000;

  private static final Term F = new Term.Var(1, null);

  /**
   * All bodies up to this length are cached. Beyond it only its multiples are, and weakly, so that
   * a huge numeral can be collected.
   */
  private static final int STRIDE = 1 << 12;

  private final List<Term> bodies = new ArrayList<>(List.of(new Term.Var(0, null)));
  private final Map<Integer, WeakReference<Term>> longer = new HashMap<>();

  public Term church(int n, @Nullable Span span) {
    return church(n, span, () -> {});
  }

  /** {@code poll} is called now and then, and may throw to stop the work. */
  public Term church(int n, @Nullable Span span, Runnable poll) {
    while (bodies.size() <= Math.min(n, STRIDE)) {
      bodies.add(new Term.App(F, bodies.getLast(), null));
    }
    Term body = n < STRIDE ? bodies.get(n) : null;
    int length = n < STRIDE ? n : n - n % STRIDE + STRIDE;
    while (body == null) {
      length -= STRIDE;
      WeakReference<Term> known = longer.get(length);
      body = length == STRIDE ? bodies.getLast() : known == null ? null : known.get();
    }
    while (length < n) {
      body = new Term.App(F, body, null);
      if (++length % STRIDE == 0) {
        longer.put(length, new WeakReference<>(body));
        poll.run();
      }
    }
    return new Term.Lam("f", new Term.Lam("x", body, null), span);
  }

  /** Parses a numeral's digits. Throws if it exceeds {@link #MAX}. */
  public static int parse(String written, Span span) {
    int value = 0;
    for (int i = 0; i < written.length() && value <= MAX; i++) {
      value = 10 * value + (written.charAt(i) - '0');
    }
    if (value > MAX) {
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this numeral is larger than the limit of " + MAX,
          span,
          "compute it from smaller ones, as in pow 10 8");
    }
    return value;
  }

  /** The n of a Church numeral, or -1 for any other term. */
  public static long valueOf(Term term) {
    if (!(term instanceof Term.Lam f && f.body() instanceof Term.Lam x)) {
      return -1;
    }
    long n = 0;
    Term rest = x.body();
    while (rest instanceof Term.App app && isIndex(app.function(), 1)) {
      n += app.times();
      rest = app.inside(app.times());
    }
    return isIndex(rest, 0) ? n : -1;
  }

  private static boolean isIndex(Term term, int index) {
    return term instanceof Term.Var variable && variable.index() == index;
  }

  /** The digits of a numeral that the source wrote as digits, or else null. */
  public static @Nullable String asWritten(Term term) {
    Span span = term.span();
    if (span == null || !(term instanceof Term.Lam) || term.cappedSize() < 3) {
      return null;
    }
    // The span must spell the value that the size implies, which the bits of a binary source never
    // do.
    String digits = Long.toString((term.cappedSize() - 3) / 2);
    return span.end() - span.start() == digits.length()
            && span.file().text().startsWith(digits, span.start())
        ? digits
        : null;
  }
}
