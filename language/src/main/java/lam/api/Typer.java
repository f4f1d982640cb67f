package lam.api;

/**
 * The typing instrument's service. Get it from an engine:
 *
 * {@snippet :
 * Typer typer = engine.getInstruments().get(Typer.INSTRUMENT).lookup(Typer.class);
 * }
 */
public interface Typer {
  /** The instrument's id. */
  String INSTRUMENT = "lam-typer";

  /** The type systems. */
  enum Types {
    /** Closure types, weighted by space and low-level time. */
    CLOSURE,
    /** Closure types that count program and input pointers apart. */
    SPLIT,
    /** Multi types, weighted by the length of the KAM's run. */
    MULTI,
    /** The types of call by value, for runs under {@code using} with that machine. */
    BY_VALUE
  }

  /** Types the runs that the calling thread makes, until the recording is closed. */
  Recording record(Types types);
}
