package lam.term;

/**
 * Something that the user could ask for to get past an error or a limit. The language says only
 * which remedy applies. Each front end words it with its own controls: a flag, a REPL command, an
 * option of a script, or a button. A front end that has no such control leaves the remedy out.
 */
public enum Remedy {
  /** Raise the limit on transitions, or on the steps of a reduction. */
  MORE_STEPS,
  /** Raise the limit on the transitions of a run that is typed, which costs much memory. */
  MORE_TYPED_STEPS,
  /** Raise the limit on the states that the search for a bound visits. */
  MORE_STATES,
  /** Limit a comparison by its transitions, which lifts its limit on time. */
  STEPS_FOR_TIME,
  /** Lower the limit on the steps of a reduction. */
  FEWER_STEPS,
  /** Raise the limit on space. */
  MORE_SPACE,
  /** Set a limit on space, so that a growing run stops in time to be profiled. */
  LIMIT_SPACE,
  /** Give lam a larger heap. */
  MORE_MEMORY,
  /** Keep running although a state has come again. */
  NO_CYCLE_CHECK,

  /** Make a request that accepts free variables, such as one for a normal form. */
  OPEN_TERM,
  /** Run on the machine for call by value. */
  CALL_BY_VALUE,
  /** Run on the Space KAM, which evaluates by name. */
  CALL_BY_NAME,
  /** Build the program for call by value, so that recursion goes through Z and not Y. */
  RECURSION_WITH_Z,
  /** Give the input as a term, and not as a stream. */
  TERM_INPUT,
  /** Give no stream as the input, because a family names the inputs. */
  NO_STREAM,
  /** Read the program's output as a stream of bits. */
  BIT_STREAM,
  /** Read the program's output as a stream of bytes. */
  BYTE_STREAM,
  /** Run on from the weak head normal form, to a normal form or to data. */
  RUN_FURTHER,
  /** Read the result as a number, or compare it, and do not print its normal form. */
  READ_AS_NUMBER,
  /** Show a list of bytes without decoding it as text. */
  RAW_BYTES,
  /** Print each call of some definitions. The detail has their names, separated by commas. */
  WATCH,

  /** Read the text in lam's own notation, without guessing at another. */
  PLAIN_NOTATION,
  /** Read each letter as a name. */
  LETTERS,
  /** Read the text in de Bruijn notation. The detail has the term that this would give. */
  DE_BRUIJN,
  /** Read each line as a program of its own. */
  LINES,
  /** Read the text without the prelude and the numerals. */
  NO_PRELUDE,
  /** Give a sheet the submissions that answer it. */
  SUBMISSIONS,

  /** Run the term on the machine, which shares what substitution copies. */
  RUN_ON_MACHINE,
  /** Show the reduction step by step. */
  SHOW_STEPS,
  /** Ask for the bound on space, with its evidence. */
  SHOW_BOUND,
  /** Print the whole term. */
  EXPAND,
  /** Write the term with names. */
  WRITE_NAMES,
  /** Write the term in binary lambda calculus. */
  WRITE_BITS,
  /** Ask for the derivation of a judgment. */
  DERIVE_JUDGMENT,
  /** Ask for the derivation of one state of a run. */
  TYPE_STATE,
  /** Choose another type system. */
  OTHER_TYPES;

  /**
   * A remedy as one diagnostic offers it.
   *
   * @param detail what the remedy's constant says, and otherwise empty
   */
  public record Offer(Remedy remedy, String detail) {}
}
