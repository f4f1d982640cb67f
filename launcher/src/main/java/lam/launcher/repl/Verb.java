package lam.launcher.repl;

import java.util.Arrays;
import java.util.List;
import lam.launcher.options.Usage;
import lam.term.Keyword;

/** The REPL's commands. */
enum Verb {
  STEPS,
  EQUAL,
  TEST,
  NORMALIZE,
  AS,
  TRACE,
  TYPE,
  PROFILE,
  BOUND,
  WATCH,
  SET,
  LOAD,
  DEFS,
  HELP,
  QUIT;

  static final String OVERVIEW =
      """
      TERM               run it, and show its result and costs; the result is then called it
      NAME = TERM        define a name
      :steps TERM        its reduction, step by step
      :equal A == B      whether two terms are equal; :equal (add 1 1) 2 needs no sign
      :test CLAIM        check it, as in :test add 1 1 == 2; :test FILE runs a file's tests, and
                         :test alone those that were loaded or entered
      :normalize TERM    its normal form
      :as SHAPE TERM     its result as nat, bool, string, list, list:nat, ...
      :trace TERM        its run, state by state
      :type TERM         its derivation
      :type JUDGMENT     a derivation of it, as in :type x:[*]^1 |- x : *
      :profile TERM      who holds its space; :profile --as nat TERM and --normalize count all work
      :bound TERM for all FAMILIES
                         its costs on all church or scott numerals, bits, bytes, ...; takes --as too
      :watch NAME...     from now on, print each call of these; :watch alone stops that
      :set NAME VALUE    strategy, eta, machine, max-steps or max-space; :set alone shows them
      :load FILE         the file's definitions; its term runs, if it has one
      :defs              the names that are defined
      :help, :quit

      The start of a command is enough if no other has it, and :t is :type.
      An unfinished term goes on in the next line. Tab completes names. Ctrl-C stops a run,
      and Ctrl-D leaves.
      """;

  String spelling() {
    return ":" + Keyword.of(this);
  }

  /** The commands that the text may stand for. */
  static List<Verb> meant(String text) {
    return switch (text) {
      case ":t" -> List.of(TYPE);
      case ":?" -> List.of(HELP);
      case ":" -> List.of();
      default -> Arrays.stream(values()).filter(it -> it.spelling().startsWith(text)).toList();
    };
  }

  static Verb of(String text) {
    List<Verb> meant = meant(text);
    if (meant.isEmpty()) {
      throw Usage.fault("there is no command " + text, ":help lists them");
    } else if (meant.size() > 1) {
      throw Usage.fault(
          text + " may be " + String.join(" or ", meant.stream().map(Verb::spelling).toList()),
          "write more of it");
    }
    return meant.getFirst();
  }
}
