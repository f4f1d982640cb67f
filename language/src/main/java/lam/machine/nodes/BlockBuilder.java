package lam.machine.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import lam.machine.Code;
import lam.machine.nodes.TransitionNode.Site;
import lam.term.FreeIndices;
import lam.term.Span;
import lam.term.Term;

/**
 * Chooses the transition for each constructor of a spine. By name the spine goes into the function
 * of an application, and by value into its argument. It works from the variable at the end upwards,
 * so that at each constructor it knows the free variables of what lies below.
 */
final class BlockBuilder {
  private final Block block;
  private final CodeTable table;
  private final boolean byValue;
  private final BitSet freeBelow = new BitSet();

  BlockBuilder(Block block) {
    this.block = block;
    table = block.table();
    byValue = table.machine().isByValue();
  }

  /** Gives the first node, and adds the names of the spine's binders to {@code binderNames}. */
  TransitionNode build(List<String> binderNames) {
    var spine = new ArrayList<Site>();
    Span span = block.span();
    int offset = 0;
    for (Term term = block.term(); term != null; ) {
      span = term.span() != null ? term.span() : span;
      var site = new Site(block, term, binderNames.size(), offset, span);
      spine.add(site);
      offset = byValue && term instanceof Term.App ? site.argumentOffset() : offset + 1;
      if (term instanceof Term.Lam lam) {
        binderNames.add(lam.name());
        term = lam.body();
      } else {
        term = term instanceof Term.App app ? (byValue ? app.argument() : app.function()) : null;
      }
    }
    TransitionNode node = head(spine.removeLast());
    while (!spine.isEmpty()) {
      Site site = spine.removeLast();
      node =
          site.term() instanceof Term.App app ? search(site, app, node) : abstraction(site, node);
    }
    return node;
  }

  private TransitionNode head(Site site) {
    if (!(site.term() instanceof Term.Var variable)) {
      return new PauseNode(site, null);
    }
    int slot = block.slot(variable.index(), site.binders());
    freeBelow.set(slot);
    return new SubNode(site, slot);
  }

  private TransitionNode abstraction(Site site, TransitionNode next) {
    int slot = block.slot(0, site.binders() + 1);
    TransitionNode beta =
        freeBelow.get(slot) ? new BetaNwNode(site, slot, next) : new BetaWNode(site, next);
    beta.ret =
        byValue ? new RetNode(site) : table.machine().isByNeed() ? new UpdNode(site, beta) : null;
    return table.isMarked(site.term()) ? new PauseNode(site, beta) : beta;
  }

  private TransitionNode search(Site site, Term.App app, TransitionNode next) {
    Term pushed = byValue ? app.function() : app.argument();
    int[] free = FreeIndices.of(pushed);
    int[] slots = block.slots(free, site.binders());
    int[] inBoth = new int[slots.length];
    int count = 0;
    for (int slot : slots) {
      if (freeBelow.get(slot)) {
        inBoth[count++] = slot;
      }
      freeBelow.set(slot);
    }
    if (pushed instanceof Term.Var && table.machine().unchains()) {
      return InputList.isCell(block)
          ? new InputNode(site, slots[0], next)
          : new SeaVNode(site, slots[0], count > 0, next);
    }
    Span span = pushed.span() != null ? pushed.span() : site.span();
    Code.Role role =
        byValue
            ? Code.Role.WAITING
            : block.isInput() || table.isInputSite(app) ? Code.Role.INPUT : Code.Role.PROGRAM;
    Block code = block.part(pushed, free, slots, span, role);
    return byValue
        ? new SeaNode(site, code, slots, Arrays.copyOf(inBoth, count), next)
        : new SeaNvNode(site, code, slots, Arrays.copyOf(inBoth, count), next);
  }
}
