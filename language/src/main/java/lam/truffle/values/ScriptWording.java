package lam.truffle.values;

import lam.cost.MachineKind;
import lam.request.Request;
import lam.request.Wording;
import lam.term.Keyword;
import lam.term.Remedy;
import org.jspecify.annotations.Nullable;

/** The wording for scripts and embedders: it names the options of {@code using}, and methods. */
public final class ScriptWording implements Wording {
  public static final Wording INSTANCE = new ScriptWording();

  private ScriptWording() {}

  @Override
  public String name(Request.Option option) {
    return switch (option) {
      case MAX_SPACE -> "maxSpace";
      case IO -> "a family of streams";
      default -> Keyword.of(option);
    };
  }

  @Override
  public String name(MachineKind machine) {
    return "the machine " + Keyword.of(machine);
  }

  @Override
  public @Nullable String words(Remedy.Offer offer) {
    return switch (offer.remedy()) {
      case MORE_STEPS, MORE_STATES -> "raise maxSteps";
      case MORE_SPACE -> "raise maxSpace";
      case LIMIT_SPACE -> "the option maxSpace stops a growing run early";
      case CALL_BY_NAME -> "the machine space-kam runs by name";
      case MORE_MEMORY -> "give the JVM a larger heap";
      case READ_AS_NUMBER ->
          "asNumber() counts a numeral, and equals() compares terms without printing them";
      case RAW_BYTES -> "decode('list:list:bool') gives their bits";
      case RUN_ON_MACHINE -> "normalize() shares what steps would copy";
      case DE_BRUIJN -> "in de Bruijn notation it would be " + offer.detail();
      default -> null;
    };
  }
}
