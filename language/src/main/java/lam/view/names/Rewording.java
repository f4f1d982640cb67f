package lam.view.names;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lam.term.Encodings;
import lam.term.Numerals;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.view.names.Constructor.Field;
import lam.view.names.Vocabulary.Owner;
import lam.view.names.Vocabulary.Word;
import org.jspecify.annotations.Nullable;

/**
 * Resugars a term: builds a term for printing in which free names stand for the definitions,
 * literals and constructors that were recognised in the original.
 *
 * <p>It works from the root down, with an explicit stack and a budget of parts. So its work is in
 * proportion to what is shown, however large the term is. Each {@code try} method looks for one
 * kind of sugar at a subterm. If it finds that, it emits the result or schedules the parts, and
 * gives true.
 */
final class Rewording {
  /** What the text is for, which decides how boldly to guess. */
  enum Purpose {
    /** A result: every subterm that equals a definition or encodes data is shown as that. */
    RESULT,
    /**
     * A message: in addition, a list of bits is taken for a character, or else for a binary number.
     */
    MESSAGE,
    /**
     * Source code: only what the user wrote as a name or a literal is shown so, and reads back as
     * the same term.
     */
    CODE
  }

  private sealed interface Task {}

  /**
   * Resugars a subterm that lies under {@code depth} binders. Only {@code kept} of those are shown,
   * since sugar such as a list's brackets hides the binders of its encoding.
   */
  private record Visit(Term term, int depth, int kept) implements Task {}

  /** Combines the last {@code parts} finished terms into one. */
  private record Join(int parts, Function<List<Term>, Term> join) implements Task {}

  /**
   * The name of a subterm with more constructors than this is cached, since it takes long to find.
   */
  private static final int LARGE = 100;

  /** λz.z a b, which is both a pair and a cell of a list. */
  private static final Constructor.Case PAIR = new Constructor.Case(1, 0, 2);

  private final Vocabulary vocabulary;
  private final Purpose purpose;
  private final boolean ascii;
  private final ArrayDeque<Task> tasks = new ArrayDeque<>();
  private final List<Term> done = new ArrayList<>();

  /**
   * The cells of lists and Scott numerals that turned out to end in something else. Remembering
   * them keeps the work linear, since each would otherwise be followed to its end again.
   */
  private final Set<Term> rejected = new HashSet<>();

  /** The cache of what large subterms were shown as. A term that shares them visits them often. */
  private final Map<Term, Term> known = new HashMap<>();

  /** Maps the de Bruijn level of each shown binder in the original to its level in the result. */
  private int[] levels = new int[16];

  private int budget;
  private boolean isWhole = true;
  private boolean hasNames;
  private boolean hasValues;

  Rewording(Vocabulary vocabulary, Purpose purpose, int budget, boolean ascii) {
    this.vocabulary = vocabulary;
    this.purpose = purpose;
    this.budget = budget;
    this.ascii = ascii;
  }

  boolean isWhole() {
    return isWhole;
  }

  boolean hasNames() {
    return hasNames;
  }

  /** Whether a value of a declared type was shown as its constructor with fields. */
  boolean hasValues() {
    return hasValues;
  }

  Term of(Term root) {
    tasks.push(new Visit(root, 0, 0));
    while (!tasks.isEmpty()) {
      switch (tasks.pop()) {
        case Visit visit -> visit(visit);
        case Join(int count, Function<List<Term>, Term> join) -> {
          List<Term> parts = done.subList(done.size() - count, done.size());
          Term whole = join.apply(parts);
          parts.clear();
          done.add(whole);
        }
      }
    }
    return done.getFirst();
  }

  private void visit(Visit at) {
    if (budget <= 0) {
      isWhole = false;
      done.add(Printer.ELIDED);
    } else if (at.term instanceof Term.Var x) {
      int level = at.depth - 1 - x.index();
      leaf(new Term.Var(at.kept - 1 - (level < 0 ? level : levels[level]), null));
    } else if (at.term instanceof Term.Free) {
      leaf(at.term);
    } else if (at.term.cappedSize() > LARGE && known.containsKey(at.term)) {
      leaf(known.get(at.term));
    } else if (!(tryName(at) || tryList(at) || (purpose != Purpose.CODE && tryEncoding(at)))) {
      budget--;
      if (at.term instanceof Term.App app) {
        descend(
            at,
            List.of(new Field(app.function(), 0), new Field(app.argument(), 0)),
            parts -> applied(parts.getFirst(), parts.getLast()));
      } else {
        abstraction(at, (Term.Lam) at.term, lam -> lam);
      }
    }
  }

  /** An application, in which consecutive elisions collapse into one. */
  private static Term applied(Term function, Term argument) {
    boolean endsElided =
        (function instanceof Term.App app ? app.argument() : function) == Printer.ELIDED;
    return endsElided && argument == Printer.ELIDED
        ? function
        : new Term.App(function, argument, null);
  }

  private void leaf(Term term) {
    budget--;
    done.add(term);
  }

  private void leaf(Term term, Term shown) {
    if (term.cappedSize() > LARGE) {
      known.put(term, shown);
    }
    leaf(shown);
  }

  private Term name(String name) {
    hasNames = true;
    return new Term.Free(name, null, null);
  }

  private void descend(Visit at, List<Field> fields, Function<List<Term>, Term> join) {
    tasks.push(new Join(fields.size(), join));
    for (Field field : fields.reversed()) {
      tasks.push(new Visit(field.term(), at.depth + field.skipped(), at.kept));
    }
  }

  private void abstraction(Visit at, Term.Lam lam, Function<Term.Lam, Term> then) {
    if (at.depth >= levels.length) {
      levels = Arrays.copyOf(levels, 2 * at.depth);
    }
    levels[at.depth] = at.kept;
    tasks.push(new Join(1, body -> then.apply(new Term.Lam(lam.name(), body.getFirst(), null))));
    tasks.push(new Visit(lam.body(), at.depth + 1, at.kept + 1));
  }

  private boolean tryName(Visit at) {
    if (at.term.reach() > 0) {
      return false;
    }
    String name = Literals.empty(at.term);
    if (at.term == Encodings.FALSE && purpose == Purpose.MESSAGE && vocabulary.hasPrelude("nil")) {
      // It is the end of a string, or of the input.
      name = "nil";
    } else if (name == null && purpose == Purpose.CODE) {
      name = vocabulary.nameAsWritten(at.term);
    } else if (name == null) {
      Word word = vocabulary.word(at.term);
      name = word == null ? null : word.name();
    }
    if (name != null) {
      leaf(at.term, name(name));
    }
    return name != null;
  }

  /**
   * Shows a list in brackets, as a string, or as a binary number. A list beyond the budget is cut
   * short.
   */
  private boolean tryList(Visit at) {
    if (rejected.contains(at.term) || cell(at.term) == null) {
      return false;
    }
    var cells = new ArrayList<Term>();
    var items = new ArrayList<Field>();
    Term rest = at.term;
    for (Literals.Cell cell; items.size() < budget && (cell = cell(rest)) != null; ) {
      cells.add(rest);
      items.add(new Field(cell.head(), cells.size()));
      rest = cell.tail();
    }
    boolean isCut = rest == Printer.ELIDED || cell(rest) != null;
    isWhole &= !isCut;
    if (isCut || Literals.isNil(rest)) {
      // A declared type with two constructors has the encoding of bits, but is no text or number.
      boolean mayBeBits = !vocabulary.isDeclared(items.getFirst().term());
      if (mayBeBits && (tryString(at.term, items, isCut) || (!isCut && tryBinary(items)))) {
        return true;
      } else if (isCut || endsList(rest)) {
        hasNames = true;
        budget--;
        descend(at, items, parts -> list(parts, isCut));
        return true;
      }
    }
    rejected.addAll(cells);
    return false;
  }

  /**
   * The term as a cell of a list. It is none if its binder's name shows that one of the user's
   * constructors made it.
   */
  private Literals.@Nullable Cell cell(Term term) {
    Literals.Cell cell = Literals.cell(term);
    boolean isUsers =
        cell != null
            && !((Term.Lam) term).name().equals("z")
            && vocabulary.constructors(PAIR).stream()
                .anyMatch(it -> Constructor.bindsAlike(it.bare(), term, 1));
    return isUsers ? null : cell;
  }

  /** Shows bits as the library's binary number, if the user has imported those. */
  private boolean tryBinary(List<Field> items) {
    boolean fits = purpose == Purpose.MESSAGE && vocabulary.hasLibrary("binary");
    BigInteger n = fits ? Literals.binary(items.stream().map(Field::term).toList()) : null;
    if (n != null
        && n.compareTo(BigInteger.valueOf(Numerals.MAX)) <= 0
        && vocabulary.hasNumeral(n.longValue())) {
      leaf(new Term.App(name("binary"), name(n.toString()), null));
    } else if (n != null && vocabulary.hasLibrary("bread")) {
      leaf(new Term.App(name("bread"), name("\"" + n + "\""), null));
    } else {
      return false;
    }
    return true;
  }

  /**
   * Whether a term of the form λx.λy.y should be read as the end of a list. It should not if it is
   * known under a name that suggests a pair's second half: the user's own Nil, the numeral 0, or
   * false.
   */
  private boolean endsList(Term nil) {
    Word word = vocabulary.word(nil);
    return word == null
        || purpose == Purpose.CODE
        || nil == Encodings.FALSE
        || Literals.empty(nil) != null
        || (word.owner() != Owner.USER
            && word.owner() != Owner.NUMERALS
            && !vocabulary.isPrelude("false", nil));
  }

  private static Term list(List<Term> parts, boolean isCut) {
    var items = new ArrayList<>(parts);
    boolean isIncomplete = isCut;
    for (; !items.isEmpty() && items.getLast() == Printer.ELIDED; items.removeLast()) {
      isIncomplete = true;
    }
    if (isIncomplete) {
      items.add(Printer.ELIDED);
    }
    return Printer.list(items);
  }

  /** Shows a string. A character has no literal of its own, so it is the head of one. */
  private boolean tryString(Term list, List<Field> items, boolean isCut) {
    String text = Literals.string(items.stream().map(Field::term).toList(), ascii);
    if (text != null) {
      budget -= items.size();
      leaf(name('"' + text + (isCut ? (ascii ? "..." : "…") : "") + '"'));
      return true;
    }
    int octet = vocabulary.hasPrelude("head") ? Literals.octet(list) : -1;
    boolean isCharacter =
        octet >= 0
            && (purpose == Purpose.MESSAGE
                || (purpose == Purpose.RESULT && list == Encodings.octet(octet)));
    text = isCharacter ? Literals.string(List.of(list), ascii) : null;
    if (text != null) {
      leaf(new Term.App(name("head"), name('"' + text + '"'), null));
    }
    return text != null;
  }

  private boolean tryEncoding(Visit at) {
    return at.term instanceof Term.App app
        ? tryRecursiveLet(at, app)
        : tryScottNumeral(at) || tryConstructor(at);
  }

  /**
   * Shows a local recursive definition as a let again. It has no name outside its let, so it is
   * recognised by its fixed-point combinator: the one that the reader inserts has no source places
   * inside.
   */
  private boolean tryRecursiveLet(Visit at, Term.App app) {
    Term.Lam unfolded = Recursions.functionOf(app);
    if (!(app.function() instanceof Term.Lam made)
        || made.body().span() != null
        || !((unfolded != null ? unfolded : app.argument()) instanceof Term.Lam function)
        || function.span() == null
        || (unfolded == null && !Recursions.isCombinator(made))
        || !Recursions.usesNearest(function.body())) {
      return false;
    }
    hasNames = true;
    budget--;
    int depth = at.depth + (unfolded == null ? 0 : 1);
    abstraction(new Visit(function, depth, at.kept), function, Printer::let);
    return true;
  }

  private boolean tryScottNumeral(Visit at) {
    if (rejected.contains(at.term) || !vocabulary.hasPrelude("scott")) {
      return false;
    }
    long n = Literals.scottNumeral(at.term);
    Term rest = at.term;
    var parts = new ArrayList<Term>();
    while (rest instanceof Term.Lam z
        && z.body() instanceof Term.Lam s
        && s.body() instanceof Term.App next
        && next.function() instanceof Term.Var) {
      parts.add(rest);
      rest = next.argument();
    }
    Word zero = n > 0 ? vocabulary.word(rest) : null;
    if (zero == null
        || zero.owner() == Owner.USER
        || n > Numerals.MAX
        || !vocabulary.hasNumeral(n)) {
      rejected.addAll(parts);
      return false;
    }
    leaf(at.term, new Term.App(name("scott"), name(Long.toString(n)), null));
    return true;
  }

  /**
   * Shows data as a constructor applied to its fields. Many constructors have the same encoding, so
   * those whose binders have the data's names are preferred, and lam's own are used only then.
   */
  private boolean tryConstructor(Visit at) {
    Constructor.Parts data = Constructor.Parts.of(at.term, vocabulary.widest());
    if (data == null || vocabulary.constructors(data.made()).isEmpty()) {
      return false;
    }
    Function<Constructor, Boolean> isAlike =
        it -> Constructor.bindsAlike(it.bare(), at.term, it.makes().cases());
    var candidates = new ArrayList<>(vocabulary.constructors(data.made()));
    candidates.removeIf(it -> it.word().owner() != Owner.USER && !isAlike.apply(it));
    candidates.sort(
        Comparator.comparing(isAlike).reversed().thenComparing(it -> it.word().owner()));
    for (Constructor constructor : candidates) {
      List<Field> fields = constructor.fields(data, vocabulary);
      if (fields != null) {
        budget--;
        hasValues |= constructor.word().term() instanceof Term.Declared && at.term.reach() == 0;
        Term head = name(constructor.word().name());
        descend(at, fields, parts -> Terms.apply(head, parts));
        return true;
      }
    }
    return false;
  }
}
