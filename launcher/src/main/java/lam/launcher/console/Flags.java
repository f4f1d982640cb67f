package lam.launcher.console;

import lam.cost.MachineKind;
import lam.request.Request;
import lam.request.Wording;
import lam.term.Keyword;
import lam.term.Remedy;

/** The command line's wording: it names flags and commands. */
public class Flags implements Wording {
  public static final Flags WORDING = new Flags();

  protected Flags() {}

  @Override
  public String name(Request.Option option) {
    return "--" + Keyword.of(option);
  }

  @Override
  public String name(MachineKind machine) {
    return "--machine " + Keyword.of(machine);
  }

  @Override
  public String words(Remedy.Offer offer) {
    return switch (offer.remedy()) {
      case MORE_STEPS -> "raise --max-steps";
      case MORE_TYPED_STEPS ->
          "--max-steps raises the limit; typing takes about 1 GB for each million";
      case MORE_STATES -> "--max-steps N lets the search visit N states";
      case STEPS_FOR_TIME -> "--max-steps N allows N transitions, however long they take";
      case FEWER_STEPS -> "lower --max-steps";
      case MORE_SPACE -> "raise --max-space";
      case LIMIT_SPACE -> "--max-space stops a growing run early, and lam profile shows what grows";
      case MORE_MEMORY -> "--vm.Xmx16g allows 16 GB";
      case NO_CYCLE_CHECK -> "--no-cycle-check runs on";
      case OPEN_TERM -> "only steps, equal, --normalize and judgments take open terms";
      case CALL_BY_VALUE -> "--machine by-value runs by value";
      case CALL_BY_NAME -> "--machine space-kam runs by name";
      case NO_STREAM -> "leave out --io";
      case RECURSION_WITH_Z ->
          "by value Y unfolds for ever; lam expand --machine by-value writes recursion with Z";
      case TERM_INPUT -> "--input gives a term, and --as string shows one";
      case BIT_STREAM -> "a program that writes bits needs --io bits";
      case BYTE_STREAM -> "a program that writes bytes needs --io bytes";
      case RUN_FURTHER -> "--as and --normalize run on from there";
      case READ_AS_NUMBER ->
          "without --normalize, --as nat counts a numeral; lam equal compares terms without printing them";
      case RAW_BYTES ->
          "--as list:list:bool shows their bits, and --io bytes writes them as they are";
      case WATCH -> "--watch " + offer.detail() + " shows the calls";
      case PLAIN_NOTATION -> "--from lam ends this warning";
      case LETTERS -> "--from letters reads each letter as a name";
      case DE_BRUIJN -> "--from debruijn reads " + offer.detail();
      case LINES -> "--lines takes one term a line";
      case NO_PRELUDE -> "--no-prelude turns numerals off";
      case SUBMISSIONS -> "lam test SHEET --submissions FILE takes it from a file";
      case RUN_ON_MACHINE -> "lam run --normalize shares what steps would copy";
      case SHOW_STEPS -> "lam steps shows how each term reduces";
      case SHOW_BOUND -> "lam bound tells more";
      case EXPAND -> "lam expand prints all of it as text";
      case WRITE_NAMES -> "--to lam writes deep indices as short names";
      case WRITE_BITS -> "--to blc grows only with the depth of the variables";
      case DERIVE_JUDGMENT -> "a judgment goes to lam type --judgment '|- t : A'";
      case TYPE_STATE -> "lam type --at N types a state, with its closures and environments";
      case OTHER_TYPES ->
          "--system multi takes types without indices, and --split those with pairs";
    };
  }
}
