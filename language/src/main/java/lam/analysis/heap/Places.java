package lam.analysis.heap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import lam.term.Term;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.types.InputFamilies.Production;
import org.jspecify.annotations.Nullable;

/**
 * The unread parts of a program's inputs. Each is a hole: a term that stands for any production of
 * a family's grammar until a run enters it. A hole knows its <em>place</em>, which says what may be
 * chosen there and which places follow.
 *
 * <p>In {@link #all}, the holes of one name share a place, so that states can come again. In a
 * {@link #tree} each has its own, so the choices of a run spell an input. A tree that is {@link
 * #tie tied} into a loop is one infinite input.
 */
public final class Places {
  /** Bits that no run has read get the values that they have in an a, so witnesses are legible. */
  private static final int UNREAD_BYTE = 'a';

  /** One way to fill a hole: a production, and the bits of its byte if they are chosen with it. */
  public record Option(Production production, List<Integer> bits, Term term) {}

  /** A position in an input. */
  public static final class Place {
    private final int input;
    private final String name;
    private final Term hole;
    private final Map<Integer, List<Place>> children = new HashMap<>();

    /** The production to take if no run has chosen one. Null means one that ends the input. */
    private @Nullable Integer usual;

    private @Nullable Production chosen;
    private @Nullable List<Option> options;

    private Place(int input, String name, int number) {
      this.input = input;
      this.name = name;
      hole = Family.term(new Family.Hole(name, number, 0), index -> new Term.Var(index, null));
    }
  }

  private final InputFamilies inputs;
  private final boolean isTree;
  private final boolean wholeBytes;
  private final List<Place> places = new ArrayList<>();
  private final List<Place> roots = new ArrayList<>();
  private final Map<List<Object>, Place> byName = new HashMap<>();
  private final Map<List<Object>, Production> endings = new HashMap<>();

  /** The place that an infinite input comes back to. */
  private @Nullable Place loop;

  private Places(InputFamilies inputs, boolean isTree, boolean wholeBytes) {
    this.inputs = inputs;
    this.isTree = isTree;
    this.wholeBytes = wholeBytes;
    for (int input = 0; input < inputs.count(); input++) {
      roots.add(place(input, inputs.families().get(input).start()));
      findEndings(input);
    }
  }

  /**
   * Stands for all inputs. A run may read one part of an input's code twice, and choose differently
   * each time, so this over-approximates. With {@code wholeBytes} the bits of a byte are chosen at
   * once, and so stay the same.
   */
  public static Places all(InputFamilies inputs, boolean wholeBytes) {
    return new Places(inputs, false, wholeBytes);
  }

  /** Offers the same options in the same order as {@link #all}, and records the choices. */
  public static Places tree(InputFamilies inputs, boolean wholeBytes) {
    return new Places(inputs, true, wholeBytes);
  }

  public InputFamilies inputs() {
    return inputs;
  }

  private Place place(int input, String name) {
    Place place = isTree ? null : byName.get(List.<Object>of(input, name));
    if (place == null) {
      place = new Place(input, name, places.size());
      places.add(place);
      byName.put(List.of(input, name), place);
    }
    return place;
  }

  /** Finds for each hole a production that leads to a finite input by the shortest way. */
  private void findEndings(int input) {
    for (boolean found = true; found; ) {
      var round = new HashMap<List<Object>, Production>();
      for (String name : inputs.families().get(input).holes()) {
        inputs.productions(input, name).stream()
            .filter(
                it ->
                    it.holes().stream()
                        .allMatch(h -> endings.containsKey(List.<Object>of(input, h))))
            .findFirst()
            .ifPresent(it -> round.put(List.of(input, name), it));
      }
      round.keySet().removeAll(endings.keySet());
      endings.putAll(round);
      found = !round.isEmpty();
    }
  }

  /** The holes for the whole inputs. */
  public List<Term> starts() {
    return roots.stream().map(place -> place.hole).toList();
  }

  /** The place of a term that is a hole, and otherwise null. */
  public @Nullable Place of(Term term) {
    Family.Hole hole = term.hasFreeName() ? Family.holeOf(term) : null;
    return hole == null ? null : places.get(hole.place());
  }

  /** Whether the place is the rest of a stream, which lies in the heap and is no code. */
  public boolean isStream(Place place) {
    return inputs.isInHeap(place.input) && place.name.equals(roots.get(place.input).name);
  }

  private List<Place> children(Place place, Production production) {
    List<Place> children = place.children.get(production.number());
    if (children == null) {
      children = new ArrayList<>();
      for (String name : production.holes()) {
        children.add(place(place.input, name));
        if (isTree && production.hasByte() && name.equals(Family.BIT)) {
          children.getLast().usual = UNREAD_BYTE >> (Byte.SIZE - children.size()) & 1;
        }
      }
      place.children.put(production.number(), children);
    }
    return children;
  }

  /** All the ways to fill a hole. */
  public List<Option> options(Place place) {
    if (place.options == null) {
      var options = new ArrayList<Option>();
      for (Production production : inputs.productions(place.input, place.name)) {
        boolean isWhole = wholeBytes && production.hasByte();
        for (int value = 0; value < (isWhole ? 1 << Byte.SIZE : 1); value++) {
          options.add(option(place, production, isWhole ? Production.bitsOf(value) : List.of()));
        }
      }
      place.options = options;
    }
    return place.options;
  }

  private Option option(Place place, Production production, List<Integer> bits) {
    var parts = new ArrayList<Term>();
    for (Place child : children(place, production)) {
      parts.add(
          parts.size() < bits.size()
              ? options(child).get(bits.get(parts.size())).term
              : child.hole);
    }
    return new Option(production, bits, production.filled(parts));
  }

  /** Records a choice in a tree. If a place is read in two ways, the first one counts. */
  public void record(Place place, Option option) {
    if (isTree && place.chosen == null) {
      place.chosen = option.production;
      for (int i = 0; i < option.bits.size(); i++) {
        children(place, option.production).get(i).usual = option.bits.get(i);
      }
    }
  }

  /** Whether a run has chosen at this place of a tree. */
  public boolean isChosen(Place place) {
    return place.chosen != null;
  }

  private Production production(Place place) {
    if (place.chosen != null) {
      return place.chosen;
    }
    return place.usual != null
        ? inputs.productions(place.input, place.name).get(place.usual)
        : ending(place);
  }

  private Production ending(Place place) {
    return Objects.requireNonNull(endings.get(List.<Object>of(place.input, place.name)));
  }

  /** The one option that the input of a tree has at a place. It must not choose whole bytes. */
  public Option fixed(Place place) {
    return options(place).get(production(place).number());
  }

  /** The longest path of places at which a run has chosen, from the root of some input. */
  public List<Place> spine() {
    var parents = new IdentityHashMap<Place, Place>();
    var todo = new ArrayDeque<>(roots);
    Place deepest = null;
    while (!todo.isEmpty()) {
      Place place = todo.remove();
      if (place.chosen != null && !children(place, place.chosen).isEmpty()) {
        deepest = place;
        children(place, place.chosen).forEach(child -> parents.put(child, place));
        todo.addAll(children(place, place.chosen));
      }
    }
    var spine = new ArrayList<Place>();
    for (Place place = deepest; place != null; place = parents.get(place)) {
      spine.add(place);
    }
    return spine.reversed();
  }

  /** A tree with the choices of this one, which offers no whole bytes. */
  public Places copy() {
    var copy = new Places(inputs, true, false);
    var todo = new ArrayDeque<List<Place>>();
    IntStream.range(0, roots.size())
        .forEach(i -> todo.add(List.of(roots.get(i), copy.roots.get(i))));
    while (!todo.isEmpty()) {
      Place from = todo.element().getFirst();
      Place to = todo.remove().getLast();
      to.usual = from.usual;
      to.chosen = from.chosen;
      if (from.chosen != null) {
        List<Place> children = children(from, from.chosen);
        for (int i = 0; i < children.size(); i++) {
          todo.add(List.of(children.get(i), copy.children(to, from.chosen).get(i)));
        }
      }
    }
    return copy;
  }

  /**
   * Makes the infinite input that follows the {@link #spine} up to {@code end}, and there goes back
   * to {@code restart}. Gives null if the two places are not of one kind.
   */
  public @Nullable Places tie(int restart, int end) {
    Places tied = copy();
    List<Place> spine = tied.spine();
    Place last = spine.get(end - 1);
    List<Place> children = tied.children(last, tied.production(last));
    int exit = end < spine.size() ? children.indexOf(spine.get(end)) : children.size() - 1;
    if (!children.get(exit).name.equals(spine.get(restart).name)) {
      return null;
    }
    children.set(exit, spine.get(restart));
    tied.loop = spine.get(restart);
    return tied;
  }

  /** Whether each round of an infinite input starts at this place. */
  public boolean isLoop(Place place) {
    return place == loop;
  }

  public boolean isInfinite() {
    return loop != null;
  }

  /** Finite inputs as terms, with the sum of their sizes. */
  public record Spelled(List<Term> terms, int size) {}

  /** The inputs of a tree. An infinite one ends after this many rounds of its loop. */
  public Spelled spell(int rounds) {
    var preorder = new ArrayList<Production>();
    var todo = new ArrayDeque<>(roots);
    for (int left = rounds; !todo.isEmpty(); ) {
      Place place = todo.pop();
      if (place == loop && left-- == 0) {
        place = place(place.input, place.name);
      }
      preorder.add(production(place));
      children(place, preorder.getLast()).reversed().forEach(todo::push);
    }
    var terms = new ArrayDeque<Term>();
    for (Production production : preorder.reversed()) {
      terms.push(production.filled(production.holes().stream().map(_ -> terms.pop()).toList()));
    }
    return new Spelled(List.copyOf(terms), preorder.stream().mapToInt(Production::size).sum());
  }
}
