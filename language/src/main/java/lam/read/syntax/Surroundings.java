package lam.read.syntax;

import java.util.Set;

/**
 * What the parser needs to know about definitions outside its text. It never needs their terms, but
 * the grammar depends on which names exist: {@code x -> t} is an abstraction, and {@code I -> I} is
 * not.
 */
public interface Surroundings {
  /**
   * How many tokens or nodes pass between two polls. Polling is then cheap, yet Ctrl-C is prompt.
   */
  int POLL_EVERY = 4096;

  /** Whether the user has defined the name before this text. */
  boolean isUserDefined(String name);

  /** Whether the name is in the prelude, or is a numeral. */
  boolean isPredefined(String name);

  /** Whether the name is that of a constructor which was declared before this text. */
  boolean isConstructor(String name);

  /** The names that an import brings in. */
  Set<String> namesOf(ParseTree.Import line);

  /** Gives the caller a chance to stop a long parse, by throwing. */
  void poll();
}
