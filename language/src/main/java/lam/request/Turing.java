package lam.request;

import java.math.BigInteger;
import java.util.List;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** A Turing machine that has been compiled to a term. */
public interface Turing {
  String BLANK = "_";

  /**
   * The configuration in which a machine halted.
   *
   * @param tapes the symbols of each tape, without the blanks at its ends
   */
  record Configuration(BigInteger steps, String state, List<String> tapes) {}

  /** A run on one word. {@code accepted} is null unless it halted. */
  record Decision(Program program, Report report, @Nullable Boolean accepted) {}

  /**
   * A second run, of a term that also returns the final configuration. {@code end} is null if that
   * run was stopped.
   */
  record Replay(Report report, @Nullable Configuration end) {}

  /** The word that the machine's file proposes, or the empty one. */
  String input();

  /** The term that takes a word and gives true or false; with a word, applied to it. */
  Term term(@Nullable String word);

  Decision decide(String word, Settings settings, Host host);

  /** Finds the final configuration, for a word on which the machine is known to halt. */
  Replay replay(String word, Host host);
}
