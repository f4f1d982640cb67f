package lam.machine.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import lam.machine.nodes.TransitionNode.Site;
import lam.syntax.FreeIndices;
import lam.syntax.Span;
import lam.syntax.Term;

/**
 * Chooses the transition for each constructor of a spine. It works from the head variable upwards,
 * so that at each constructor it knows the free variables of what lies below.
 */
final class BlockBuilder {
  private final Block block;
  private final BitSet freeBelow = new BitSet();

  private BlockBuilder(Block block) {
    this.block = block;
  }

  /** Gives the first node, and adds the names of the spine's binders to {@code binderNames}. */
  static TransitionNode build(Block block, List<String> binderNames) {
    var spine = new ArrayList<Site>();
    Span span = block.span();
    for (Term term = block.term(); term != null; ) {
      span = term.span() != null ? term.span() : span;
      spine.add(new Site(block, term, binderNames.size(), spine.size(), span));
      if (term instanceof Term.Lam lam) {
        binderNames.add(lam.name());
        term = lam.body();
      } else {
        term = term instanceof Term.App app ? app.function() : null;
      }
    }
    var builder = new BlockBuilder(block);
    TransitionNode node = builder.head(spine.removeLast());
    for (Site site : spine.reversed()) {
      node =
          site.term() instanceof Term.App app
              ? builder.application(site, app, node)
              : builder.abstraction(site, node);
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
    return block.table().isMarked(site.term()) ? new PauseNode(site, beta) : beta;
  }

  private TransitionNode application(Site site, Term.App app, TransitionNode next) {
    Term argument = app.argument();
    int[] free = FreeIndices.of(argument);
    int[] slots = block.slots(free, site.binders());
    int[] inBoth = new int[slots.length];
    int count = 0;
    for (int slot : slots) {
      if (freeBelow.get(slot)) {
        inBoth[count++] = slot;
      }
      freeBelow.set(slot);
    }
    if (argument instanceof Term.Var) {
      return InputList.isCell(block)
          ? new InputNode(site, slots[0], next)
          : new SeaVNode(site, slots[0], count > 0, next);
    }
    CodeTable table = block.table();
    Span span = argument.span() != null ? argument.span() : site.span();
    boolean input = block.isInput() || table.isInputSite(app);
    Block code = table.block(argument, free, block.names(slots), span, input);
    return new SeaNvNode(site, code, slots, Arrays.copyOf(inBoth, count), next);
  }
}
