package lam.view.names;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.rewriting.Substitution;
import lam.term.Encodings;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.term.Terms;
import lam.view.names.Vocabulary.Word;
import org.jspecify.annotations.Nullable;

/**
 * Recognises recursive definitions after a run has unfolded them. Y F becomes W W, with W = λx.F (x
 * x), and then F's body with W W for each use of the name. Z F unfolds likewise. So the first few
 * head reducts of each recursive definition are kept, and subterms are compared with those.
 */
final class Recursions {
  private static final Term Y = Encodings.y(null);
  private static final Term Z = Encodings.z(null);

  /** The most head steps that are tried for a definition in a mutually recursive group. */
  private static final int STEPS = 16;

  /** The head steps of Y F and of Z F, up to the body of F. */
  private static final int STEPS_OF_Y = 4;

  private static final int STEPS_OF_Z = 3;

  private final List<Word> waiting = new ArrayList<>();
  private final Map<Long, List<Word>> reducts = new HashMap<>();

  void add(Word word) {
    if (word.term() instanceof Term.App app
        && (isCombinator(app.function()) || isOfGroup(app))
        && app.reach() == 0) {
      waiting.add(word);
    }
  }

  static boolean isCombinator(Term term) {
    return Terms.equal(term, Y) || Terms.equal(term, Z);
  }

  /**
   * Whether a term has the form F F G or G F G, in which the reader writes mutually recursive
   * definitions.
   */
  private static boolean isOfGroup(Term.App call) {
    var arguments = new ArrayList<Term>();
    Term head = call;
    for (; head instanceof Term.App app; head = app.function()) {
      arguments.add(app.argument());
    }
    return arguments.size() > 1 && arguments.contains(head) && head.span() == call.span();
  }

  /** The definition that head reduction takes to this term. */
  @Nullable Word unfolded(Term term) {
    // Most results have no redex, and then nothing needs unfolding.
    if (!term.hasRedex()) {
      return null;
    }
    while (!waiting.isEmpty()) {
      unfold(waiting.removeLast());
    }
    return reducts.getOrDefault(term.cappedSize(), List.of()).reversed().stream()
        .filter(it -> Terms.equal(it.term(), term))
        .findFirst()
        .orElse(null);
  }

  /**
   * The name of the definition if the term is its W W, which stands where the source has a
   * recursive call.
   */
  @Nullable String recurring(Term term) {
    Word word = term.reach() == 0 && functionOf(term) != null ? unfolded(term) : null;
    return word == null ? null : word.name();
  }

  private void unfold(Word word) {
    var arguments = new ArrayDeque<Term>();
    Term head = word.term();
    var whole = (Term.App) head;
    // Beyond these steps come those of the definition's body, which may take any time.
    int own =
        isCombinator(whole.function())
            ? (Terms.equal(whole.function(), Y) ? STEPS_OF_Y : STEPS_OF_Z)
            : 0;
    for (int step = 0; step < (own > 0 ? own : STEPS); step++) {
      for (; head instanceof Term.App app; head = app.function()) {
        arguments.push(app.argument());
      }
      if (!(head instanceof Term.Lam function) || arguments.isEmpty()) {
        return;
      }
      head = Substitution.contract(function, arguments.pop());
      Term reduct = Terms.apply(head, List.copyOf(arguments));
      reducts
          .computeIfAbsent(reduct.cappedSize(), _ -> new ArrayList<>())
          .add(new Word(word.name(), reduct, word.owner()));
      if (own == 0 && arguments.isEmpty()) {
        return;
      }
    }
  }

  /** The F of W W, which lies under W's binder and does not use it; null for any other term. */
  static Term.@Nullable Lam functionOf(Term term) {
    if (term instanceof Term.App twice
        && twice.function() instanceof Term.Lam w
        && w.body() instanceof Term.App call
        && call.function() instanceof Term.Lam function
        && (Terms.equal(call.argument(), passed(Y)) || Terms.equal(call.argument(), passed(Z)))
        && !usesNearest(function)
        && Terms.equal(w, twice.argument())) {
      return function;
    }
    return null;
  }

  /** The x x of Y, or the λv.x x v of Z. */
  private static Term passed(Term combinator) {
    Term w = ((Term.App) ((Term.Lam) combinator).body()).argument();
    return ((Term.App) ((Term.Lam) w).body()).argument();
  }

  static boolean usesNearest(Term term) {
    return term.reach() > 0 && FreeIndices.of(term)[0] == 0;
  }
}
