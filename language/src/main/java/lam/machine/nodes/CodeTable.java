package lam.machine.nodes;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lam.data.Measure;
import lam.machine.Closure;
import lam.syntax.FreeIndices;
import lam.syntax.Span;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The blocks of one program. A subterm that occurs many times has one block for each colour. */
public final class CodeTable {
  private final Map<Term, Block> programBlocks = new IdentityHashMap<>();
  private final Map<Term, Block> inputBlocks = new IdentityHashMap<>();
  private final Term.@Nullable App inputSite;
  private final Predicate<Term> marked;
  private final Roots roots;
  private final Measure measure;
  private final Block start;

  /**
   * @param inputSite the application whose argument is the input of split space
   * @param marked the abstractions at which to pause
   */
  public CodeTable(Term term, Term.@Nullable App inputSite, Predicate<Term> marked, Measure measure, Roots roots) {
    this.measure = measure;
    this.inputSite = inputSite;
    this.marked = marked;
    this.roots = roots;
    start = closed(term, false);
  }

  /** The block of the whole term. */
  public Block start() {
    return start;
  }

  public Term.@Nullable App inputSite() {
    return inputSite;
  }

  public Measure measure() {
    return measure;
  }

  /** The closures of all closed code so far. */
  public List<Closure> constants() {
    var constants = new ArrayList<Closure>();
    for (Map<Term, Block> blocks : List.of(programBlocks, inputBlocks)) {
      for (Block block : blocks.values()) {
        if (block.constant() != null) {
          constants.add(block.constant());
        }
      }
    }
    return constants;
  }

  /** Whether the term means more to the machine than an equal one would. */
  public boolean isSpecial(Term term) {
    return term == inputSite
        || term instanceof Term.Free
        || InputList.isCell(term)
        || (term instanceof Term.Lam && isMarked(term));
  }

  public Roots roots() {
    return roots;
  }

  /** The block of a term without free indices. */
  public Block closed(Term term, boolean input) {
    return block(term, FreeIndices.of(term), List.of(), term.span(), input);
  }

  Block block(Term term, int[] free, List<String> names, @Nullable Span span, boolean input) {
    Map<Term, Block> blocks = input ? inputBlocks : programBlocks;
    Block block = blocks.get(term);
    if (block == null) {
      block = new Block(this, term, free, names, span, input);
      blocks.put(term, block);
    }
    return block;
  }

  boolean isInputSite(Term.App app) {
    return app == inputSite;
  }

  boolean isMarked(Term abstraction) {
    return marked.test(abstraction);
  }
}
