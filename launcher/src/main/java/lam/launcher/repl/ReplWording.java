package lam.launcher.repl;

import lam.launcher.console.Flags;
import lam.term.Remedy;

/**
 * The REPL's wording. Where the REPL has no command for a remedy, it names the command line's flag.
 * Options keep the names of their flags too, since {@code :set} accepts those.
 */
final class ReplWording extends Flags {

  @Override
  public String words(Remedy.Offer offer) {
    return switch (offer.remedy()) {
      case MORE_STEPS -> "raise the limit with :set max-steps N";
      case MORE_TYPED_STEPS ->
          ":set max-steps N raises the limit; typing takes about 1 GB for each million";
      case MORE_STATES -> ":set max-steps N lets the search visit N states";
      case STEPS_FOR_TIME -> ":set max-steps N allows N transitions, however long they take";
      case MORE_SPACE -> "raise the limit with :set max-space N";
      case LIMIT_SPACE ->
          ":set max-space N stops a growing run early, and :profile shows what grows";
      case NO_CYCLE_CHECK -> "lam repl --no-cycle-check runs on";
      case OPEN_TERM -> "only :steps, :equal, :normalize and judgments take open terms";
      case CALL_BY_VALUE -> ":set machine by-value runs by value";
      case CALL_BY_NAME -> ":set machine space-kam runs by name";
      case RECURSION_WITH_Z ->
          "by value Y unfolds for ever; after :set machine by-value, recursion uses Z";
      case RUN_FURTHER -> ":bound --as SHAPE and :bound --normalize run on from there";
      case READ_AS_NUMBER ->
          ":as nat counts a numeral; :equal compares terms without printing them";
      case RAW_BYTES -> ":as list:list:bool shows their bits";
      case WATCH -> ":watch " + offer.detail() + " shows the calls";
      case RUN_ON_MACHINE -> ":normalize shares what steps would copy";
      case SHOW_STEPS -> ":steps shows how each term reduces";
      case SHOW_BOUND -> ":bound tells more";
      case DERIVE_JUDGMENT -> "a judgment goes to :type, as in :type |- t : A";
      default -> super.words(offer);
    };
  }
}
