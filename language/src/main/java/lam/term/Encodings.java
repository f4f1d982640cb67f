package lam.term;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Data as closed terms. Bits, bytes and lists follow the binary lambda calculus convention. */
public final class Encodings {
  /** λx.λy.x: true, and bit 0. */
  public static final Term TRUE = lam("x", lam("y", variable(1)));

  /** λx.λy.y: false, bit 1, and the empty list. */
  public static final Term FALSE = lam("x", lam("y", variable(0)));

  private static final Term[] BYTES = new Term[256];

  private Encodings() {}

  /** λz.z h t, for h and t without free indices. */
  public static Term cons(Term head, Term tail) {
    return lam("z", app(app(variable(0), head), tail));
  }

  public static Term list(List<Term> items) {
    Term list = FALSE;
    for (Term item : items.reversed()) {
      list = cons(item, list);
    }
    return list;
  }

  public static Term bit(int bit) {
    return (bit & 1) == 0 ? TRUE : FALSE;
  }

  /** The list of a byte's 8 bits, high bit first. */
  public static synchronized Term octet(int value) {
    int b = value & 0xFF;
    if (BYTES[b] == null) {
      BYTES[b] = list(IntStream.range(0, 8).mapToObj(i -> bit(b >> (7 - i))).toList());
    }
    return BYTES[b];
  }

  public static Term string(byte[] bytes) {
    return list(IntStream.range(0, bytes.length).mapToObj(i -> octet(bytes[i])).toList());
  }

  /** 0 is λz.λs.z, and n + 1 is λz.λs.s n. */
  public static Term scottNumeral(int n) {
    Term numeral = lam("z", lam("s", variable(1)));
    for (int i = 0; i < n; i++) {
      numeral = lam("z", lam("s", app(variable(0), numeral)));
    }
    return numeral;
  }

  /** Over k letters, ε is λa₁…λaₖ.λe.e, and letter i before s is λa₁…λaₖ.λe.aᵢ s. */
  public static Term scottString(int[] letters, int alphabetSize) {
    Term string = scottCase(variable(0), alphabetSize);
    for (int i = letters.length - 1; i >= 0; i--) {
      string = scottCase(app(variable(alphabetSize - letters[i]), string), alphabetSize);
    }
    return string;
  }

  private static Term scottCase(Term body, int alphabetSize) {
    Term term = lam("e", body);
    for (int i = alphabetSize - 1; i >= 0; i--) {
      term = lam("a" + i, term);
    }
    return term;
  }

  /** λf.(λx.x x) (λx.f (x x)), placed at the recursive binding that needs it. */
  public static Term y(@Nullable Span span) {
    Term twice = app(variable(0), variable(0));
    return new Term.Lam("f", app(lam("x", twice), lam("x", app(variable(1), twice))), span);
  }

  /** λf.(λx.f (λv.x x v)) (λx.f (λv.x x v)): the same for call by value. */
  public static Term z(@Nullable Span span) {
    Term half =
        lam("x", app(variable(1), lam("v", app(app(variable(1), variable(1)), variable(0)))));
    return new Term.Lam("f", app(half, half), span);
  }

  private static Term variable(int index) {
    return new Term.Var(index, null);
  }

  private static Term lam(String name, Term body) {
    return new Term.Lam(name, body, null);
  }

  private static Term app(Term function, Term argument) {
    return new Term.App(function, argument, null);
  }
}
