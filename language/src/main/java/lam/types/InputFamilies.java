package lam.types;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import lam.term.DataType;
import lam.term.Term;
import lam.term.Terms;
import lam.types.graph.Alphabet;
import lam.types.graph.Grammar;
import lam.types.graph.Label;
import org.jspecify.annotations.Nullable;

/**
 * The inputs that a program is applied to, one of each family.
 *
 * @param output the family of streams as which the result is printed, as under {@code --io}. If it
 *     is null, nothing is printed, and a family of streams stands for its finite lists
 */
public record InputFamilies(List<Family> families, @Nullable Family output) {
  public static final InputFamilies NONE = new InputFamilies(List.of(), null);

  /** One way to fill a hole in one of the inputs. */
  public record Production(int input, Family family, String hole, int number) {
    private String spelling() {
      return family.rules(hole).get(number).spelling();
    }

    public Term term() {
      return Family.parse(spelling());
    }

    /** Its term, with these terms in its holes. */
    public Term filled(List<Term> parts) {
      Iterator<Term> lastFirst = parts.reversed().iterator();
      return Family.parse(spelling(), _ -> lastFirst.next());
    }

    /** What it adds to the input's size. */
    public int size() {
      return family.rules(hole).get(number).size();
    }

    /** Whether its first eight holes are the bits of a byte. */
    public boolean hasByte() {
      List<String> holes = holes();
      return holes.size() >= Byte.SIZE
          && holes.subList(0, Byte.SIZE).stream().allMatch(Family.BIT::equals);
    }

    /** The productions for the bit holes of a byte with this value. */
    public static List<Integer> bitsOf(int value) {
      return IntStream.range(0, Byte.SIZE).mapToObj(i -> value >> (Byte.SIZE - 1 - i) & 1).toList();
    }

    /** The names of its own holes, from left to right. */
    public List<String> holes() {
      var holes = new ArrayList<String>();
      for (String sign : spelling().split(" ", -1)) {
        if (!family.rules(sign).isEmpty()) {
          holes.add(sign);
        }
      }
      return holes;
    }
  }

  /**
   * The inputs of a test or a script, where a family of streams also means that there is output.
   */
  public static InputFamilies of(List<Family> families) {
    return new InputFamilies(
        families, families.reversed().stream().filter(Family::isStream).findFirst().orElse(null));
  }

  /** The names of the families, with commas between them. */
  public String names() {
    return String.join(",", families.stream().map(Family::name).toList());
  }

  /** What the inputs of one of the families are called. */
  public String words(int input) {
    Family family = families.get(input);
    return output == null && family.isStream()
        ? family.words().replace("streams", "lists")
        : family.words();
  }

  /** The declarations of the types that the inputs are made of, each once. */
  public List<String> declarations() {
    return families.stream()
        .flatMap(it -> it.declarations().stream())
        .map(DataType::toString)
        .distinct()
        .toList();
  }

  /** Whether there is one input, of a family of {@link Family#WORDS}. */
  public boolean isOneWord() {
    return count() == 1 && families.getFirst().type() == null;
  }

  public int count() {
    return families.size();
  }

  /**
   * By need, whether an input lies in the heap and is no code. That is so for the last input of a
   * program with output, if it is a list: nil, or λz.z h t with such a list as t.
   */
  public boolean isInHeap(int input) {
    Family family = families.get(input);
    List<String> cases = family.productions(family.start());
    return output != null
        && input == count() - 1
        && cases.size() == 2
        && cases.getLast().startsWith("λz @ @ 0 ")
        && cases.getLast().endsWith(" " + family.start());
  }

  /** Whether an input has bytes in it. */
  public boolean hasBytes(int input) {
    return families.get(input).holes().stream()
        .flatMap(hole -> productions(input, hole).stream())
        .anyMatch(Production::hasByte);
  }

  /** The productions of a hole in one input. */
  public List<Production> productions(int input, String hole) {
    Family family = families.get(input);
    var productions = new ArrayList<Production>();
    while (productions.size() < family.rules(hole).size()) {
      productions.add(new Production(input, family, hole, productions.size()));
    }
    return productions;
  }

  /** The term that runs on all inputs: p H₁ … Hₖ with a hole for each, under Print if it prints. */
  public Term run(Term program) {
    return run(program, families.stream().map(it -> Family.parse(it.start())).toList());
  }

  /** The same with these terms in the place of the inputs. */
  Term run(Term program, List<Term> holes) {
    Term applied = Terms.apply(program, holes);
    return output == null
        ? applied
        : new Term.App(Family.parse(Objects.requireNonNull(output.print())), applied, null);
  }

  /** The grammar of all values of one input, given a label for each production. */
  public Grammar grammar(int input, Alphabet alphabet, Function<Production, Label> labels) {
    Family family = families.get(input);
    var arcs = new ArrayList<Alphabet.Arc>();
    for (String hole : family.holes()) {
      for (Production parent : productions(input, hole)) {
        List<String> holes = parent.holes();
        for (int i = 0; i < holes.size(); i++) {
          for (Production child : productions(input, holes.get(i))) {
            arcs.add(alphabet.arc(labels.apply(parent), i, labels.apply(child)));
          }
        }
      }
    }
    List<Label> roots = productions(input, family.start()).stream().map(labels).toList();
    return Grammar.of(alphabet, roots, arcs);
  }
}
