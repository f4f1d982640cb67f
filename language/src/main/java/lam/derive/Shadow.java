package lam.derive;

import java.util.List;
import java.util.Objects;
import lam.term.Size;
import lam.term.Term;
import lam.types.Chain;
import lam.types.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * A closure as typing sees it. Unlike the machine's, each is made by one transition, so that its
 * uses are the premises of one T-many.
 */
final class Shadow {
  /** An entry of an environment. */
  record Entry(String name, Shadow closure) {}

  /** Null for an opaque closure: one that a judgment assumes, and that has only a type. */
  private final @Nullable Term term;

  final Chain<Entry> environment;
  final Size size;

  /** The derivations of its uses so far, last first. */
  private Chain<Derivation> uses = NO_USES;

  private static final Chain<Derivation> NO_USES = new Chain<>();

  Shadow(@Nullable Term term, Chain<Entry> environment, Size size) {
    this.term = term;
    this.environment = environment;
    this.size = size;
  }

  boolean isOpaque() {
    return term == null;
  }

  Term term() {
    return Objects.requireNonNull(term);
  }

  /** Derivations are built from the end of a run, so this puts the uses in their order. */
  void addEarlierUse(Derivation use) {
    uses = uses.push(use);
  }

  List<Derivation> uses() {
    return uses.toList();
  }
}
