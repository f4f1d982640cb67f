package lam.run.divergence;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Objects;
import lam.analysis.endless.Stretch;
import lam.analysis.frozen.Goal;
import lam.analysis.invariant.InvariantProver;
import lam.analysis.invariant.OpenTerms;
import lam.analysis.invariant.ProofLoop;
import lam.cost.MachineKind;
import lam.cost.Unread;
import lam.machine.nodes.CodeTable;
import lam.request.Endless;
import lam.term.Dag;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.types.GraphProof;
import org.jspecify.annotations.Nullable;

/** Asks the {@link InvariantProver} about the runs that its machine has rules for. */
final class InvariantTries {
  private InvariantTries() {}

  /** Tries with this much work to prove that a table's program never reaches a goal. */
  static @Nullable Endless prove(CodeTable table, Goal goal, long work, @Nullable Span home) {
    Term term = table.text().term();
    boolean normalize = goal == Goal.NORMAL;
    if (table.machine() != MachineKind.SPACE_KAM
        || !(normalize || (goal == Goal.WEAK_HEAD && !term.hasFreeName()))
        || doesInputOrOutput(table.text())) {
      return null;
    }
    GraphProof proof =
        new InvariantProver(OpenTerms.close(term), normalize, () -> {})
            .prove(Math.min(work, InvariantProver.MOST_WORK));
    if (proof == null) {
      return null;
    }
    Span place =
        ProofLoop.code(proof.graph()).stream()
            .map(Term::span)
            .filter(Objects::nonNull)
            .max(Comparator.comparing(span -> Stretch.isOwn(span, home)))
            .orElse(null);
    return new Endless(null, false, place, null);
  }

  /** A program that writes for ever does its job, and unread input may end any run. */
  private static boolean doesInputOrOutput(CodeTable.Text text) {
    return Dag.<Term, Boolean>fold(
        text.term(),
        new IdentityHashMap<>(),
        Terms::children,
        (term, parts) ->
            parts.contains(true)
                || (term instanceof Term.Lam && text.marked().test(term))
                || (term instanceof Term.Free name && Unread.is(name)));
  }
}
