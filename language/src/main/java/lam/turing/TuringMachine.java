package lam.turing;

import java.util.List;
import java.util.Set;

/**
 * A deterministic machine with tapes that are endless both ways. It runs until no transition
 * applies, and accepts if it is then in an accepting state.
 *
 * @param states the first is the initial one
 * @param symbols the first is the blank
 * @param input the word that the file proposes, or the empty one
 */
public record TuringMachine(
    int tapes,
    List<String> states,
    Set<String> accepting,
    List<String> symbols,
    List<Instruction> instructions,
    String input) {

  /** Where a head goes. */
  public enum Move {
    LEFT,
    RIGHT,
    STAY
  }

  /** A transition. The lists have an entry for each tape. */
  public record Instruction(
      String from, List<String> read, String to, List<String> write, List<Move> moves) {}

  /** Whether the first tape is only read, and so counts as input rather than as space. */
  public boolean keepsInput() {
    return instructions.stream().allMatch(it -> it.read.getFirst().equals(it.write.getFirst()));
  }
}
