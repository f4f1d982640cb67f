package lam.types;

import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Peak;
import lam.term.Size;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Type.Arrow;
import lam.types.Type.Call;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import org.jspecify.annotations.Nullable;

/** Reads a certificate, and has the {@link Checker} verify each part as it is put together. */
public final class CertificateReader {
  /** The most bytes of a certificate. */
  public static final long MAX_BYTES = 4L << 30;

  static final String FORMAT = "lam-certificate";
  static final int VERSION = 1;

  private static final int MAX_INDEX = 1 << 30;

  /** The most characters of a name that are shown. */
  private static final int LONGEST_NAME = 64;

  private static final Map<String, Rule> RULES =
      Stream.of(Rule.values()).collect(Collectors.toMap(Rule::key, rule -> rule));
  private static final Map<String, TypeSystem> SYSTEMS =
      Stream.of(TypeSystem.values()).collect(Collectors.toMap(TypeSystem::key, system -> system));

  /**
   * A derivation that has been checked.
   *
   * @param figures what it proves, under the keys of a run's report
   */
  public record Checked(Proof proof, Map<String, Object> figures) {}

  private final TypeSystem system;
  private final Set<Term> input = new HashSet<>();
  private final Set<String> opened = new HashSet<>();
  private final Checker checker;
  private final List<Term> terms = new ArrayList<>();
  private final List<Type> types = new ArrayList<>();
  private final List<Derivation> steps = new ArrayList<>();

  private final Effort effort;

  /** The numbers of the premises of all steps, in their order. */
  private final IntStream.Builder premises = IntStream.builder();

  /** How each name is shown, and the ASCII spellings of those that are. */
  private final Map<String, String> shown = new HashMap<>();

  private final Set<String> spellings = new HashSet<>();

  private CertificateReader(
      TypeSystem system, EntryParser text, BiFunction<TypeSystem, Type, String> wording) {
    this.system = system;
    effort = new Effort(() -> Effort.FREE + Effort.PER_CHARACTER * text.characters());
    Predicate<Term> isInput = system == TypeSystem.SPLIT ? input::contains : _ -> false;
    checker = new Checker(system, isInput, effort, type -> wording.apply(system, type));
  }

  /**
   * Throws a {@link Fault} unless every claim of the certificate holds.
   *
   * @param wording how the fault's message shows a type
   */
  public static Checked check(Reader text, BiFunction<TypeSystem, Type, String> wording)
      throws IOException {
    try {
      return check(new EntryParser(text), wording);
    } catch (Effort.Exhausted _) {
      throw new Fault(
          Fault.Kind.INVALID,
          "the certificate passes the limit on the work of checking it",
          "it refers too often to large parts; the limit is %d units and %d for each character"
              .formatted(Effort.FREE, Effort.PER_CHARACTER));
    }
  }

  private static Checked check(EntryParser parser, BiFunction<TypeSystem, Type, String> wording)
      throws IOException {
    var early = new ArrayList<CertificateReader>();
    Entry whole =
        parser.parse(
            (table, head) -> {
              if (early.isEmpty()
                  && head.has("format")
                  && head.has("version")
                  && head.has("system")) {
                early.add(new CertificateReader(systemOf(head), parser, wording));
              }
              return early.isEmpty() ? null : early.getFirst().open(table);
            });
    var late = new CertificateReader(systemOf(whole), parser, wording);
    return (early.isEmpty() ? late : early.getFirst()).read(whole);
  }

  private static TypeSystem systemOf(Entry whole) {
    if (!whole.has("format") || !whole.text("format").equals(FORMAT)) {
      throw EntryParser.notACertificate(
          "this is not a certificate: its \"format\" is not " + FORMAT);
    }
    Exact version = whole.natural("version");
    if (!version.equals(Exact.of(VERSION))) {
      throw new Fault(
          Fault.Kind.INVALID,
          "the certificate has version " + version + ", and this lam reads version " + VERSION,
          "a later lam may read it");
    }
    return choice(whole, "system", SYSTEMS);
  }

  private static <T> T choice(Entry entry, String key, Map<String, T> choices) {
    String text = entry.text(key);
    T choice = choices.get(text);
    if (choice == null) {
      throw entry.fault("there is no " + key + " " + Entry.quoted(text));
    }
    return choice;
  }

  private Checked read(Entry whole) {
    for (String table : List.of("terms", "types", "steps")) {
      Object[] waiting = whole.array(table);
      Consumer<Entry> taker = Objects.requireNonNull(open(table));
      for (Object item : waiting) {
        Entry entry = whole.as(item, table, Entry.class, "an array of objects");
        taker.accept(entry);
        entry.finish();
      }
    }
    Entry conclusion = whole.object("conclusion");
    int root = conclusion.position("step", steps, "steps");
    Proof proof = conclusion(conclusion, steps.get(root));
    Map<String, Object> figures = uses(root).figures(proof);
    compare(whole, figures);
    return new Checked(proof, figures);
  }

  /** Tables may come in any order, but only in ours are they checked as they are read. */
  private @Nullable Consumer<Entry> open(String table) {
    opened.add(table);
    return switch (table) {
      case "terms" -> this::term;
      case "types" -> this::type;
      case "steps" -> opened.containsAll(List.of("terms", "types")) ? this::step : null;
      default -> null;
    };
  }

  /** Steps may share premises. From the root down, each tells its premises how often it occurs. */
  private Uses uses(int root) {
    var uses = new Uses();
    int[] numbers = premises.build().toArray();
    int end = numbers.length;
    var occurrences = new Exact[steps.size()];
    Arrays.fill(occurrences, Exact.ZERO);
    occurrences[root] = Exact.ONE;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Exact times = occurrences[i];
      occurrences[i] = Exact.ZERO;
      uses.add(steps.get(i), times);
      for (int n = steps.get(i).premises().size(); n > 0; n--) {
        int premise = numbers[--end];
        effort.spendOn(times);
        occurrences[premise] = occurrences[premise].plus(times);
      }
    }
    return uses;
  }

  private void term(Entry entry) {
    Term term;
    if (entry.has("var")) {
      term = new Term.Var(variable(entry, "var", entry.natural("var")), null);
    } else if (entry.has("lam")) {
      term =
          new Term.Lam(
              name(entry, entry.text("name")), entry.reference("lam", terms, "terms"), null);
    } else {
      List<Term> parts = two(entry, "app", entry.references("app", terms, "terms"));
      term = new Term.App(parts.getFirst(), parts.getLast(), null);
    }
    if (system == TypeSystem.SPLIT && entry.flag("input")) {
      if (!input.containsAll(Terms.children(term))) {
        throw entry.fault("a term of the input has a subterm that is not input");
      }
      input.add(term);
    }
    terms.add(term);
  }

  private static int variable(Entry entry, String key, Exact index) {
    if (index.atMost(MAX_INDEX) == MAX_INDEX) {
      throw entry.fault(
          "\"" + key + "\" has a de Bruijn index beyond the limit of " + (MAX_INDEX - 1));
    }
    return (int) index.atMost(MAX_INDEX);
  }

  /** Names mean nothing to the rules. Two that differ must not look alike, and none be endless. */
  private String name(Entry entry, String name) {
    if (!Names.isName(name)) {
      throw entry.fault(Entry.quoted(name) + " is not a variable's name");
    }
    return shown.computeIfAbsent(
        Names.canonical(name),
        canonical -> {
          String plain = Names.unmistakable(canonical);
          String start = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
          String candidate = start;
          for (int n = shown.size(); !spellings.add(Names.ascii(candidate)); n++) {
            effort.spend(Effort.HASHED);
            candidate = start + "_" + n;
          }
          return candidate;
        });
  }

  private static <T> List<T> two(Entry entry, String key, List<T> parts) {
    if (parts.size() != 2) {
      throw entry.fault("\"" + key + "\" must have two parts");
    }
    return parts;
  }

  private void type(Entry entry) {
    if (system != TypeSystem.BY_VALUE && entry.flag("star")) {
      types.add(Type.Star.STAR);
    } else if (entry.has("arrow")) {
      types.add(arrow(entry, two(entry, "arrow", entry.references("arrow", types, "types"))));
    } else {
      types.add(multiset(entry));
    }
  }

  private Multi multiset(Entry entry) {
    List<Type> parts = entry.references("multiset", types, "types");
    Size index =
        switch (system) {
          case MULTI -> Size.ZERO;
          case CLOSURE, BY_VALUE -> Size.of(entry.natural("index"));
          case SPLIT -> pair(entry.object("index"));
        };
    var multi = new Multi(index, parts);
    checker.check(multi, entry::place);
    return multi;
  }

  private Linear arrow(Entry entry, List<Type> parts) {
    boolean byValue = system == TypeSystem.BY_VALUE;
    String form = byValue ? "two multisets" : "a multiset and then a linear type";
    Multi argument = entry.as(parts.getFirst(), "arrow", Multi.class, form);
    if (byValue) {
      Multi result = entry.as(parts.getLast(), "arrow", Multi.class, form);
      return new Call(argument, entry.natural("below"), result);
    }
    var arrow = new Arrow(argument, entry.as(parts.getLast(), "arrow", Linear.class, form));
    effort.spendOn(arrow.size().total());
    return arrow;
  }

  private static Size pair(Entry entry) {
    var pair = new Size(entry.natural("program"), entry.natural("input"));
    entry.finish();
    return pair;
  }

  private void step(Entry entry) {
    Rule rule = choice(entry, "rule", RULES);
    Weight weight = weight(entry);
    Object[] numbers = entry.array("premises");
    var above = new Derivation[numbers.length];
    for (int i = 0; i < above.length; i++) {
      int number = entry.resolve(numbers[i], "premises", steps, "steps");
      premises.add(number);
      above[i] = steps.get(number);
    }
    Exact below = system == TypeSystem.BY_VALUE ? entry.natural("below") : Exact.ZERO;
    Derivation step = judgment(entry, rule, below, weight, Arrays.asList(above));
    checker.check(step, entry::place);
    steps.add(step);
  }

  private Weight weight(Entry entry) {
    if (system == TypeSystem.MULTI) {
      return new Weight(Weight.ZERO.space(), entry.natural("weight"));
    }
    Exact space = entry.natural("space");
    if (system != TypeSystem.SPLIT) {
      return new Weight(Peak.of(Size.of(space)), entry.natural("time"));
    }
    Size split = pair(entry.object("split"));
    return new Weight(new Peak(space, split.program(), split.input()), entry.natural("time"));
  }

  private Derivation judgment(
      Entry entry, Rule rule, Exact below, Weight weight, List<Derivation> above) {
    TypeContext gamma = context(entry);
    if (rule == Rule.ENV) {
      List<String> names = names(entry);
      if (names.size() != gamma.length()) {
        throw entry.fault("\"names\" must have a name for each variable of the context");
      }
      return new Derivation(rule, gamma, below, null, null, weight, above, names);
    }
    Term term = entry.reference("term", terms, "terms");
    Type type = entry.reference("type", types, "types");
    return new Derivation(rule, gamma, below, term, type, weight, above, List.of());
  }

  private TypeContext context(Entry entry) {
    String form = "pairs of a variable and a multiset, one for each variable";
    Object[] pairs = entry.array("context");
    // Each is a variable above the number of its type, so that sorting them sorts the variables.
    long[] sorted = new long[pairs.length];
    int length = 0;
    for (Object item : pairs) {
      Object[] pair = entry.as(item, "context", Object[].class, form);
      if (pair.length != 2) {
        throw entry.fault("\"context\" must have two parts");
      }
      long variable = variable(entry, "context", entry.as(pair[0], "context", Exact.class, form));
      int type = entry.resolve(pair[1], "context", types, "types");
      Multi multi = entry.as(types.get(type), "context", Multi.class, form);
      // For multi types, x:[] is the same as no entry for x.
      if (system != TypeSystem.MULTI || !multi.isEmpty()) {
        sorted[length++] = (variable << Integer.SIZE) | type;
      }
    }
    if (length == 0) {
      return TypeContext.EMPTY;
    }
    Arrays.sort(sorted, 0, length);
    int[] variables = new int[length];
    var multisets = new Multi[length];
    for (int i = 0; i < length; i++) {
      variables[i] = (int) (sorted[i] >> Integer.SIZE);
      multisets[i] = (Multi) types.get((int) sorted[i]);
      if (i > 0 && variables[i] == variables[i - 1]) {
        throw entry.fault("\"context\" must be " + form);
      }
    }
    return new TypeContext(variables, multisets);
  }

  private List<String> names(Entry entry) {
    List<String> names =
        Arrays.stream(entry.array("names"))
            .map(it -> name(entry, entry.as(it, "names", String.class, "strings")))
            .toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw entry.fault("\"names\" has a name twice");
    }
    return names;
  }

  private Proof conclusion(Entry entry, Derivation root) {
    if (root.rule() == Rule.ENV || root.rule() == Rule.CL) {
      throw entry.fault("its step, a " + root.rule().label() + ", types no term and no state");
    }
    checker.checkRestated(
        judgment(entry, root.rule(), root.below(), root.weight(), List.of()), root, entry.place());
    List<String> names = names(entry);
    if (root.rule() != Rule.ST && names.size() < root.term().reach()) {
      throw entry.fault("\"names\" must have a name for each free index of the term");
    }
    entry.finish();
    return new Proof(system, root, names, input::contains);
  }

  /** The recursion follows the figures, which nest two deep. */
  private static void compare(Entry stated, Map<?, ?> proved) {
    proved.forEach(
        (name, value) -> {
          String key = name.toString();
          if (value instanceof Map<?, ?> inner) {
            compare(stated.object(key), inner);
            return;
          }
          BigInteger claim = stated.natural(key).toBigInteger();
          if (!claim.equals(value)) {
            throw stated.fault(
                "\"%s\" is %s, where the derivation proves %s".formatted(key, claim, value));
          }
        });
    stated.finish();
  }
}
