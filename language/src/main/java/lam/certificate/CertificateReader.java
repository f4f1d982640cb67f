package lam.certificate;

import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import lam.size.Exact;
import lam.size.Peak;
import lam.size.Size;
import lam.syntax.Fault;
import lam.syntax.Names;
import lam.syntax.Term;
import lam.syntax.Terms;
import lam.types.Checker;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Rule;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import lam.types.TypeSystem;
import lam.types.Weight;
import org.jspecify.annotations.Nullable;

/** Reads a certificate, and has the {@link Checker} verify each part as it is put together. */
public final class CertificateReader {
  /** The most bytes of a certificate. */
  public static final long MAX_BYTES = 4L << 30;

  private static final int MAX_INDEX = 1 << 30;

  /**
   * A derivation that has been checked.
   *
   * @param figures what it proves, as {@link Proof#figures} gives it
   */
  public record Checked(Proof proof, Map<String, Object> figures) {}

  private final TypeSystem system;
  private final Set<Term> input = new HashSet<>();
  private final Set<String> opened = new HashSet<>();
  private final Checker checker;
  private final List<Term> terms = new ArrayList<>();
  private final List<Type> types = new ArrayList<>();
  private final List<Derivation> steps = new ArrayList<>();

  private CertificateReader(TypeSystem system) {
    this.system = system;
    checker = new Checker(system, input::contains);
  }

  /** Throws a {@link Fault} unless every claim of the certificate holds. */
  public static Checked check(Reader text) throws IOException {
    var early = new ArrayList<CertificateReader>();
    Entry whole =
        EntryParser.parse(
            text,
            (table, head) -> {
              if (early.isEmpty()
                  && head.has("format")
                  && head.has("version")
                  && head.has("system")) {
                early.add(start(head));
              }
              return early.isEmpty() ? null : early.getFirst().open(table);
            });
    CertificateReader late = start(whole);
    return (early.isEmpty() ? late : early.getFirst()).read(whole);
  }

  private static CertificateReader start(Entry whole) {
    if (!whole.has("format") || !whole.text("format").equals(CertificateWriter.FORMAT)) {
      throw EntryParser.notACertificate(
          "this is not a certificate: its \"format\" is not " + CertificateWriter.FORMAT);
    }
    Exact version = whole.natural("version");
    if (!version.equals(Exact.of(CertificateWriter.VERSION))) {
      throw new Fault(
          Fault.Kind.INVALID,
          "the certificate has version "
              + version
              + ", and this lam reads version "
              + CertificateWriter.VERSION,
          "a later lam may read it");
    }
    return new CertificateReader(choice(whole, "system", TypeSystem.values(), TypeSystem::key));
  }

  private static <T> T choice(Entry entry, String key, T[] choices, Function<T, String> spelling) {
    String text = entry.text(key);
    for (T choice : choices) {
      if (spelling.apply(choice).equals(text)) {
        return choice;
      }
    }
    throw entry.fault("there is no " + key + " \"" + text + "\"");
  }

  private Checked read(Entry whole) {
    for (String table : List.of("terms", "types", "steps")) {
      Object[] waiting = whole.array(table);
      Consumer<Entry> taker = Objects.requireNonNull(open(table));
      Arrays.stream(waiting)
          .forEach(it -> taker.accept(whole.as(it, table, Entry.class, "an array of objects")));
    }
    Proof proof = conclusion(whole.object("conclusion"));
    Map<String, Object> figures = proof.figures();
    compare(whole, figures);
    return new Checked(proof, figures);
  }

  /** Tables may come in any order, but only in ours are they checked as they are read. */
  private @Nullable Consumer<Entry> open(String table) {
    opened.add(table);
    Consumer<Entry> taker =
        switch (table) {
          case "terms" -> entry -> terms.add(term(entry));
          case "types" -> entry -> types.add(type(entry));
          case "steps" ->
              opened.containsAll(List.of("terms", "types"))
                  ? entry -> steps.add(step(entry))
                  : null;
          default -> null;
        };
    return taker == null ? null : taker.andThen(Entry::finish);
  }

  private Term term(Entry entry) {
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
    return term;
  }

  private static int variable(Entry entry, String key, Exact index) {
    if (index.atMost(MAX_INDEX) == MAX_INDEX) {
      throw entry.fault(
          "\"" + key + "\" has a de Bruijn index beyond the limit of " + (MAX_INDEX - 1));
    }
    return (int) index.atMost(MAX_INDEX);
  }

  private static String name(Entry entry, String name) {
    if (!Names.isName(name)) {
      throw entry.fault("\"" + name + "\" is not a variable's name");
    }
    return Names.canonical(name);
  }

  private static <T> List<T> two(Entry entry, String key, List<T> parts) {
    if (parts.size() != 2) {
      throw entry.fault("\"" + key + "\" must have two parts");
    }
    return parts;
  }

  private Type type(Entry entry) {
    if (entry.flag("star")) {
      return Type.Star.STAR;
    } else if (entry.has("arrow")) {
      List<Type> parts = two(entry, "arrow", entry.references("arrow", types, "types"));
      String form = "a multiset and then a linear type";
      return new Arrow(
          entry.as(parts.getFirst(), "arrow", Multi.class, form),
          entry.as(parts.getLast(), "arrow", Linear.class, form));
    }
    List<Type> parts = entry.references("multiset", types, "types");
    Size index =
        switch (system) {
          case MULTI -> Size.ZERO;
          case CLOSURE -> new Size(entry.natural("index"), Exact.ZERO);
          case SPLIT -> pair(entry.object("index"));
        };
    var multi = new Multi(index, parts);
    checker.check(multi, entry::place);
    return multi;
  }

  private static Size pair(Entry entry) {
    var pair = new Size(entry.natural("program"), entry.natural("input"));
    entry.finish();
    return pair;
  }

  private Derivation step(Entry entry) {
    Rule rule = choice(entry, "rule", Rule.values(), Rule::key);
    Derivation step =
        judgment(entry, rule, weight(entry), entry.references("premises", steps, "steps"));
    checker.check(step, entry::place);
    return step;
  }

  private Weight weight(Entry entry) {
    if (system == TypeSystem.MULTI) {
      return new Weight(Weight.ZERO.space(), entry.natural("weight"));
    }
    Exact space = entry.natural("space");
    Size split =
        system == TypeSystem.SPLIT ? pair(entry.object("split")) : new Size(space, Exact.ZERO);
    return new Weight(new Peak(space, split.program(), split.input()), entry.natural("time"));
  }

  private Derivation judgment(Entry entry, Rule rule, Weight weight, List<Derivation> premises) {
    TypeContext gamma = context(entry);
    if (rule == Rule.ENV) {
      List<String> names = names(entry);
      if (names.size() != gamma.length()) {
        throw entry.fault("\"names\" must have a name for each variable of the context");
      }
      return new Derivation(rule, gamma, null, null, weight, premises, names);
    }
    Term term = entry.reference("term", terms, "terms");
    return new Derivation(
        rule, gamma, term, entry.reference("type", types, "types"), weight, premises, List.of());
  }

  private TypeContext context(Entry entry) {
    String form = "pairs of a variable and a multiset, one for each variable";
    record Assignment(int variable, Multi type) {}
    var gamma = new ArrayList<Assignment>();
    for (Object item : entry.array("context")) {
      List<Object> pair =
          two(entry, "context", Arrays.asList(entry.as(item, "context", Object[].class, form)));
      int variable =
          variable(entry, "context", entry.as(pair.getFirst(), "context", Exact.class, form));
      Multi type =
          entry.as(
              entry.resolve(pair.getLast(), "context", types, "types"),
              "context",
              Multi.class,
              form);
      // For multi types, x:[] is the same as no entry for x.
      if (system != TypeSystem.MULTI || !type.isEmpty()) {
        gamma.add(new Assignment(variable, type));
      }
    }
    gamma.sort(Comparator.comparingInt(Assignment::variable));
    int[] variables = new int[gamma.size()];
    var multisets = new Multi[gamma.size()];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = gamma.get(i).variable;
      multisets[i] = gamma.get(i).type;
      if (i > 0 && variables[i] == variables[i - 1]) {
        throw entry.fault("\"context\" must be " + form);
      }
    }
    return gamma.isEmpty() ? TypeContext.EMPTY : new TypeContext(variables, multisets);
  }

  private static List<String> names(Entry entry) {
    List<String> names =
        Arrays.stream(entry.array("names"))
            .map(it -> name(entry, entry.as(it, "names", String.class, "strings")))
            .toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw entry.fault("\"names\" has a name twice");
    }
    return names;
  }

  private Proof conclusion(Entry entry) {
    Derivation root = entry.reference("step", steps, "steps");
    if (root.rule() == Rule.ENV || root.rule() == Rule.CL) {
      throw entry.fault("its step, a " + root.rule().label() + ", types no term and no state");
    }
    checker.checkRestated(
        judgment(entry, root.rule(), root.weight(), List.of()), root, entry.place());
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
