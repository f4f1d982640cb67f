package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.types.BoundProof;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/**
 * The most space that a program takes on any input of a family.
 *
 * @param space if it is bounded: no state of any run is larger
 * @param witnesses for a bound its worst run, and otherwise runs of growing space if there are such
 * @param holders the closures at the peak of the last of these, by their code
 * @param leak if it is unbounded: the stretch that repeats
 * @param limit if it is unknown: what stopped the search
 * @param states how many the search has visited
 * @param warnings why the answer may not be the one that was wanted
 * @param proof makes the derivation of a bound, if its machine and its goal have rules
 */
public record Bound(
    Verdict verdict,
    @Nullable Family family,
    @Nullable BigInteger space,
    List<Witness> witnesses,
    List<SpaceProfile.Holder> holders,
    @Nullable Endless leak,
    @Nullable Ending limit,
    long states,
    List<Diagnostic> warnings,
    @Nullable Supplier<BoundProof> proof) {
  /** The most states that a search visits, unless the user says otherwise. */
  public static final long USUAL_LIMIT = 50_000_000;

  /** The same, once real runs have been seen to grow in step with their inputs. */
  public static final long LIMIT_WHEN_GROWING = 1_000_000;

  /** What is proved. */
  public enum Verdict {
    BOUNDED,
    UNBOUNDED,
    UNKNOWN
  }

  /**
   * A real run: on this input, and within so many transitions, lam reports this space.
   *
   * @param input null if there is no family
   * @param length the numeral's value, or the number of the list's elements
   * @param spelling the input for people: a number, or a text in quotes
   */
  public record Witness(
      @Nullable Term input, int length, String spelling, BigInteger steps, BigInteger space) {}

  /** Whether a real run reaches the bound. */
  public boolean isExact() {
    return witnesses.stream().anyMatch(run -> run.space.equals(space));
  }

  /** Why there is no derivation for runs with these settings, or null if there is one. */
  public static @Nullable String whyNoProof(Settings settings) {
    if (settings.machine().isByValue()) {
      return "bound types are for call by name";
    }
    return settings.normalize() || settings.as() != null
        ? "bound types cover the weak head run alone"
        : null;
  }
}
