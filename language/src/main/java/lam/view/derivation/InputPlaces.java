package lam.view.derivation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import lam.term.Dag;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Rule;
import lam.view.style.Prose;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a split derivation takes to be the input, and where that stands in the term. A report
 * must show this: the split figures hold only for that choice, and a certificate may call any
 * subterm the input, even one that never runs.
 */
final class InputPlaces {
  /** The most inputs, and places of them, that are listed. */
  private static final int LISTED = 10;

  private static final Term HOLE = new Term.Free("[input]", null, null);

  /** A term with a hole for each input, and the number of those, up to the largest long. */
  private record Holed(Term term, long holes) {}

  private final Proof proof;
  private final Map<Term, Holed> holed = new IdentityHashMap<>();
  private final List<Term> inputs = new ArrayList<>();

  InputPlaces(Proof proof) {
    this.proof = proof;
    List<Derivation> subjects =
        proof.root().rule() == Rule.ST
            ? proof.steps().stream()
                .filter(it -> it.rule() == Rule.CL || it.rule() == Rule.ST)
                .toList()
            : List.of(proof.root());
    subjects.forEach(subject -> holed(subject.term()));
  }

  private Holed holed(Term root) {
    return Dag.<Term, Holed>fold(
        root,
        holed,
        term -> proof.isInput().test(term) ? List.of() : Terms.children(term),
        this::withHoles);
  }

  private Holed withHoles(Term term, List<Holed> parts) {
    if (proof.isInput().test(term)) {
      inputs.add(term);
      return new Holed(HOLE, 1);
    } else if (parts.stream().allMatch(part -> part.holes == 0)) {
      return new Holed(term, 0);
    }
    Holed first = parts.getFirst();
    if (term instanceof Term.Lam lam) {
      return new Holed(new Term.Lam(lam.name(), first.term, null), first.holes);
    }
    long holes = first.holes + parts.getLast().holes;
    return new Holed(
        new Term.App(first.term, parts.getLast().term, null), holes < 0 ? Long.MAX_VALUE : holes);
  }

  /** The largest subterms that are coloured as input. */
  List<String> terms(Printer printer) {
    var terms = new ArrayList<>(inputs.stream().limit(LISTED).map(printer::print).toList());
    if (inputs.size() > LISTED) {
      terms.add("... and " + (inputs.size() - LISTED) + " more");
    }
    return terms;
  }

  /** In how many places of the conclusion's term an input stands, or null if in 2⁶³ − 1 or more. */
  @Nullable Long count() {
    long holes = holed(proof.root().term()).holes;
    return holes == Long.MAX_VALUE ? null : holes;
  }

  /**
   * The first of those places, each as the number of constructors that are printed before it.
   * Places after more than 2⁶³ constructors are left out.
   */
  List<Long> positions() {
    record Visit(Term term, long position) {}

    var positions = new ArrayList<Long>();
    var todo = new ArrayDeque<>(List.of(new Visit(proof.root().term(), 0)));
    while (!todo.isEmpty() && positions.size() < LISTED) {
      Visit visit = todo.pop();
      if (visit.position < 0 || Objects.requireNonNull(holed.get(visit.term)).holes == 0) {
        continue;
      }
      if (proof.isInput().test(visit.term)) {
        positions.add(visit.position);
      } else if (visit.term instanceof Term.Lam lam) {
        todo.push(new Visit(lam.body(), visit.position + 1));
      } else if (visit.term instanceof Term.App app) {
        todo.push(new Visit(app.argument(), visit.position + 1 + app.function().cappedSize()));
        todo.push(new Visit(app.function(), visit.position + 1));
      }
    }
    return positions;
  }

  /** The places, for a reader who may see only the start of the term. */
  String inWords() {
    Term term = proof.root().term();
    long holes = holed(term).holes;
    if (holes == 0) {
      return "no place: the term has no input";
    } else if (holes == 1 && term instanceof Term.App app && proof.isInput().test(app.argument())) {
      return "the argument of the whole term";
    }
    List<Long> positions = positions();
    return (holes == Long.MAX_VALUE ? "at least " : "")
        + Prose.plural(holes, "place")
        + " inside the term, at constructor "
        + positions.stream().map(String::valueOf).collect(Collectors.joining(", "))
        + (positions.size() < holes ? ", ..." : "");
  }

  /** The term with {@code [input]} wherever the input stands. */
  Term marked(Term term) {
    return holed(term).term;
  }
}
