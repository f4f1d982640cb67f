package lam.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import lam.term.DataType;
import lam.term.FieldType;
import lam.term.Names;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A family of inputs, as a grammar of terms. A hole stands for any of its productions. These have
 * the hole's free variables and none is a variable, so the machine treats a hole like any argument.
 *
 * <p>Terms are spelled here in prefix form: λ and a binder's name, @ for an application, a de
 * Bruijn index, or a hole's name.
 */
public final class Family {
  public static final Family CHURCH =
      word(
          "church",
          "Church numerals",
          "C",
          null,
          Map.of(
              "C",
              List.of("λf λx 0", "λf λx @ 1 0", "λf λx @ 1 B"),
              "B",
              List.of("@ 1 0", "@ 1 B")));
  public static final Family SCOTT =
      word("scott", "Scott numerals", "N", null, Map.of("N", List.of("λz λs 1", "λz λs @ 0 N")));
  public static final Family SCOTT_STRING =
      word(
          "scott-string",
          "Scott strings",
          "W",
          null,
          Map.of("W", List.of("λa λb λe 0", "λa λb λe @ 2 W", "λa λb λe @ 1 W")));
  public static final Family STRING =
      word("string", "strings of bytes", "L", null, Spelling.lists(Spelling.BYTE));
  public static final Family BITS =
      word("bits", "streams of bits", "L", Spelling.PRINT_BIT, Spelling.lists(Family.BIT));
  public static final Family BYTES =
      word("bytes", "streams of bytes", "L", Spelling.PRINT_BYTE, Spelling.lists(Spelling.BYTE));

  /**
   * The families that are built in, by their names. Their inputs are words: sequences of letters.
   */
  public static final Map<String, Family> WORDS =
      byName(CHURCH, SCOTT, SCOTT_STRING, STRING, BITS, BYTES);

  /** In a word, the hole for a bit. Every other hole is the rest of an input. */
  public static final String BIT = "Bit";

  /** The hole with free variables: the f and x of its Church numeral. */
  static final String OPEN = "B";

  /**
   * The origin of a hole's free name.
   *
   * @param place how many constructors of an input come before it, if that is kept
   * @param bit which bit of its byte it is, if that is kept
   */
  public record Hole(String name, int place, int bit) {}

  static final class Spelling {
    static final String NIL = "λx λy 0";
    static final String BYTE = "λz @ @ 0 Bit ".repeat(Byte.SIZE) + NIL;
    static final String PRINT_BIT = "λb @ @ 0 λk 0 λk 0";

    /** (λq.q q) (λq l.l (λh t n.bit h (q q t)) BYTE) */
    static final String PRINT_BYTE = walking(PRINT_BIT);

    static String walking(String element) {
      return "@ λp @ 0 0 λp λl @ @ 0 λh λt λn @ @ " + element + " 2 @ @ 4 4 1 λk 0";
    }

    static Map<String, List<String>> lists(String element) {
      return Map.of("L", List.of(NIL, "λz @ @ 0 " + element + " L"), BIT, List.of("λx λy 1", NIL));
    }
  }

  /** One way to fill a hole, and what it adds to the size of an input. */
  record Rule(String spelling, int size) {}

  private final String name;
  private final String words;
  private final String start;
  private final @Nullable String print;
  private final Map<String, List<Rule>> rules;
  private final @Nullable TypeGrammar typed;

  private Family(
      String name,
      String words,
      String start,
      @Nullable String print,
      Map<String, List<Rule>> rules,
      @Nullable TypeGrammar typed) {
    this.name = name;
    this.words = words;
    this.start = start;
    this.print = print;
    this.rules = rules;
    this.typed = typed;
  }

  /** The size of a word is a numeral's value, or a list's length. */
  private static Family word(
      String name,
      String words,
      String start,
      @Nullable String printElement,
      Map<String, List<String>> productions) {
    var rules = new HashMap<String, List<Rule>>();
    productions.forEach(
        (hole, spellings) -> {
          var own = new ArrayList<Rule>();
          spellings.forEach(
              it ->
                  own.add(
                      new Rule(
                          it,
                          hole.equals(OPEN) || (hole.equals(start) && !own.isEmpty()) ? 1 : 0)));
          rules.put(hole, own);
        });
    return new Family(
        name,
        words,
        start,
        printElement == null ? null : Spelling.walking(printElement),
        rules,
        null);
  }

  private static Map<String, Family> byName(Family... families) {
    var all = new LinkedHashMap<String, Family>();
    List.of(families).forEach(it -> all.put(it.name, it));
    return Collections.unmodifiableMap(all);
  }

  /** All finite values of a type, under the name that the user gave them. */
  public static Family of(FieldType type, String name) {
    var grammar = new TypeGrammar(type);
    return new Family(
        name, "values of " + name, TypeGrammar.hole(type), null, grammar.rules, grammar);
  }

  /** The name by which options, tests and JSON know the family. */
  public String name() {
    return name;
  }

  /** The type whose values are the inputs, or null for a family of {@link #WORDS}. */
  public @Nullable FieldType type() {
    return typed == null ? null : typed.type;
  }

  /**
   * The declared types that the inputs are made of, in the order in which their fields lead to
   * them.
   */
  public List<DataType> declarations() {
    return typed == null ? List.of() : List.copyOf(typed.declarations);
  }

  @Override
  public String toString() {
    return name;
  }

  /** What the family's inputs are called in a sentence. */
  public String words() {
    return words;
  }

  /** The hole that stands for a whole input. */
  public String start() {
    return start;
  }

  /** Whether the inputs are streams, and the result is output. */
  public boolean isStream() {
    return print != null;
  }

  /** The term that walks the output, if the program's result is output. */
  @Nullable String print() {
    return print;
  }

  /**
   * The productions of a hole, or none if the family has no such hole. In a word, the first
   * production ends the input.
   */
  public List<String> productions(String hole) {
    return rules(hole).stream().map(Rule::spelling).toList();
  }

  List<Rule> rules(String hole) {
    return rules.getOrDefault(hole, List.of());
  }

  /** The names of its holes, in alphabetical order. */
  public List<String> holes() {
    return rules.keySet().stream().sorted().toList();
  }

  /** The term that is so spelled. Each of its holes is an object of its own. */
  static Term parse(String spelling) {
    return parse(spelling, name -> term(new Hole(name, 0, 0), index -> new Term.Var(index, null)));
  }

  /** The same, with a term for each hole. The holes are filled from the last to the first. */
  static Term parse(String spelling, Function<String, Term> holes) {
    var parts = new ArrayDeque<Term>();
    for (String sign : List.of(spelling.split(" ", -1)).reversed()) {
      if (sign.startsWith("λ")) {
        parts.push(new Term.Lam(sign.substring(1), parts.pop(), null));
      } else if (sign.equals("@")) {
        parts.push(new Term.App(parts.pop(), parts.pop(), null));
      } else if (Names.isNumber(sign)) {
        parts.push(new Term.Var(Integer.parseInt(sign), null));
      } else {
        parts.push(holes.apply(sign));
      }
    }
    return parts.pop();
  }

  /** A hole is a free name. The one with free variables is applied to them. */
  public static Term term(Hole hole, IntFunction<Term> variables) {
    Term name = new Term.Free(hole.name, null, hole);
    return hole.name.equals(OPEN)
        ? Terms.apply(name, List.of(variables.apply(1), variables.apply(0)))
        : name;
  }

  /** The hole that a term is, if it is one. */
  public static @Nullable Hole holeOf(Term term) {
    Term head =
        term instanceof Term.App x && x.function() instanceof Term.App f ? f.function() : term;
    return head instanceof Term.Free name
            && name.origin() instanceof Hole hole
            && hole.name.equals(OPEN) == (head != term)
        ? hole
        : null;
  }

  /** Whether a term has this spelling in prefix form, up to the names of its binders. */
  static boolean spells(String spelling, Term whole) {
    var todo = new ArrayDeque<>(List.of(whole));
    for (String sign : spelling.split(" ", -1)) {
      Term term = todo.pop();
      Hole hole = holeOf(term);
      if (hole != null) {
        if (!sign.equals(hole.name)) {
          return false;
        }
      } else if (switch (term) {
        case Term.Lam _ -> sign.startsWith("λ");
        case Term.App _ -> sign.equals("@");
        case Term.Var x -> sign.equals(Integer.toString(x.index()));
        case Term.Free _ -> false;
      }) {
        Terms.children(term).reversed().forEach(todo::push);
      } else {
        return false;
      }
    }
    return true;
  }
}
