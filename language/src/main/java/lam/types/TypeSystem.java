package lam.types;

import java.util.Locale;
import lam.term.Size;

/** The paper's three systems, and one for call by value. */
public enum TypeSystem {
  /** Closure types, with weights for space and for low-level time. */
  CLOSURE,
  /** The same, with indices that count program and input pointers apart. */
  SPLIT,
  /** Multi types, with de Carvalho's weights. Their multisets have the index 0. */
  MULTI,
  /** The types of {@link ValueRules}, with weights for the space and time of call by value. */
  BY_VALUE;

  /** The name in certificates. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** An index or a weight as this system writes it: k, or (p,i). */
  public String show(Size size) {
    return this == SPLIT
        ? "(" + size.program() + "," + size.input() + ")"
        : size.total().toString();
  }
}
