package lam.read.syntax;

import java.util.Set;

/**
 * What the parser is told from outside its text. It never sees what a name stands for, but some
 * forms depend on whether it is new: {@code x -> t} is an abstraction, and {@code I -> I} is not.
 */
public interface Surroundings {
  /** How many tokens or nodes pass between two polls. */
  int POLL_EVERY = 4096;

  /** Whether the user has defined the name before this text. */
  boolean isWritten(String name);

  /** Whether it is a name of the prelude, or a numeral. */
  boolean isPredefined(String name);

  /** The names that an import brings in. */
  Set<String> namesOf(Tree.Import line);

  /** It may throw to stop the reading. */
  void poll();
}
