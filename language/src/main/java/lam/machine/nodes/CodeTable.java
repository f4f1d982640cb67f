package lam.machine.nodes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.Closure;
import lam.machine.Code;
import lam.term.FreeIndices;
import lam.term.Level;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** The blocks of one program. A subterm that occurs many times has one block for each role. */
public final class CodeTable {
  /**
   * What a table is made from.
   *
   * @param names what the term's free indices are called, in ascending order
   * @param inputSite the application whose argument is the input of split space
   * @param marked the abstractions at which to pause
   */
  public record Text(
      Term term, List<String> names, Term.@Nullable App inputSite, Predicate<Term> marked) {
    /** A closed term without marks. */
    public static Text of(Term term, Term.@Nullable App inputSite) {
      return new Text(term, List.of(), inputSite, _ -> false);
    }
  }

  private final Map<Code.Role, Map<Term, Block>> blocks = new EnumMap<>(Code.Role.class);
  private final Text text;
  private final MachineKind machine;
  private final Measure measure;
  private final @Nullable Audience audience;
  private final Block start;

  /**
   * Without an {@code audience}, no tool can see the nodes. Nodes for the KAM serve only to derive
   * multi types: they visit the KAM's terms, but drop the closures that the KAM would keep.
   */
  public CodeTable(Text text, MachineKind machine, Measure measure, @Nullable Audience audience) {
    this.text = text;
    this.machine = machine;
    this.measure = measure;
    this.audience = audience;
    start =
        block(
            text.term, FreeIndices.of(text.term), text.names, text.term.span(), Code.Role.PROGRAM);
  }

  /** The block of the whole term. */
  public Block start() {
    return start;
  }

  public Text text() {
    return text;
  }

  public Term.@Nullable App inputSite() {
    return text.inputSite;
  }

  public MachineKind machine() {
    return machine;
  }

  public Measure measure() {
    return measure;
  }

  public @Nullable Audience audience() {
    return audience;
  }

  public boolean isWatched() {
    return audience != null && audience.isWatching();
  }

  /** The block of a term without free indices. */
  public Block closed(Term term, Code.Role role) {
    return block(term, FreeIndices.of(term), List.of(), term.span(), role);
  }

  /** The block of a term whose free indices have these names, in ascending order. */
  public Block open(Term term, List<String> names, Code.Role role) {
    return block(term, FreeIndices.of(term), names, term.span(), role);
  }

  /** The block of another term that has the same free variables. */
  public Block alike(Block code, Term term) {
    return block(term, code.freeIndices(), code.names(), term.span(), Code.Role.PROGRAM);
  }

  Block block(Term term, int[] free, List<String> names, @Nullable Span span, Code.Role role) {
    if (term instanceof Term.Var || Level.of(term) >= 0) {
      // One variable may stand in many places, under as many names. The name for a binder is kept
      // by whoever has made it, and there may be millions of those.
      return new Block(this, term, free, names, span, role);
    }
    Map<Term, Block> known = blocks.computeIfAbsent(role, _ -> new IdentityHashMap<>());
    Block block = known.get(term);
    if (block == null) {
      block = new Block(this, term, free, names, span, role);
      known.put(term, block);
    }
    return block;
  }

  /** The closures of all closed code so far. */
  public List<Closure> constants() {
    var constants = new ArrayList<Closure>();
    for (Map<Term, Block> known : blocks.values()) {
      for (Block block : known.values()) {
        if (block.constant() != null) {
          constants.add(block.constant());
        }
      }
    }
    return constants;
  }

  /**
   * Whether the machine treats this very term differently from an equal one, so that the two must
   * not be merged.
   */
  public boolean isSpecial(Term term) {
    return term == text.inputSite
        || term instanceof Term.Free
        || InputList.isCell(term)
        || (term instanceof Term.Lam && isMarked(term));
  }

  boolean isInputSite(Term.App app) {
    return app == text.inputSite;
  }

  boolean isMarked(Term abstraction) {
    return text.marked.test(abstraction);
  }
}
