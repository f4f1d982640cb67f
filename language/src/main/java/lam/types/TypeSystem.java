package lam.types;

import java.util.Locale;
import lam.size.Size;

/** The paper's three systems. */
public enum TypeSystem {
  /** Closure types, with weights for space and for low-level time. */
  CLOSURE,
  /** The same, with indices that count program and input pointers apart. */
  SPLIT,
  /** Multi types, with de Carvalho's weights. Their multisets have the index 0. */
  MULTI;

  /** The name in certificates. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** An index or a weight as this system writes it: k, or (p,i). */
  public String show(Size size) {
    return this == SPLIT
        ? "(" + size.program() + "," + size.input() + ")"
        : size.total().toString();
  }
}
