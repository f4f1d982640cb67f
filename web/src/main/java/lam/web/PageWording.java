package lam.web;

import lam.cost.MachineKind;
import lam.request.Request;
import lam.request.Wording;
import lam.term.Keyword;
import lam.term.Remedy;
import org.jspecify.annotations.Nullable;

/**
 * The playground's wording. Most remedies need no words here, since {@code src/page/remedies.ts}
 * gives them a button.
 */
final class PageWording implements Wording {
  static final Wording INSTANCE = new PageWording();

  private PageWording() {}

  @Override
  public String name(Request.Option option) {
    return switch (option) {
      case IO -> "a stream of text or bits";
      case INPUTS -> "this family of inputs";
      default -> Keyword.of(option);
    };
  }

  @Override
  public String name(MachineKind machine) {
    return "call " + machine.order();
  }

  @Override
  public @Nullable String words(Remedy.Offer offer) {
    return switch (offer.remedy()) {
      case MORE_STEPS, MORE_TYPED_STEPS, MORE_STATES, MORE_SPACE, MORE_MEMORY ->
          "lam on the command line goes further";
      case OPEN_TERM -> "only steps, pictures and a normal form may have free variables";
      case RECURSION_WITH_Z -> "by value Y unfolds for ever";
      case DE_BRUIJN -> "in de Bruijn notation it would be " + offer.detail();
      default -> null;
    };
  }
}
