package lam.view.names;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lam.request.Glossary;
import lam.term.Numerals;
import lam.term.Printer;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Shows terms in the user's names: definitions, constructors with their fields, numerals, strings
 * and lists. Read with the same definitions, the text is a term that β-reduces to the one shown.
 */
public final class Vocabulary {
  /** The vocabulary without definitions and without numerals. */
  public static final Vocabulary NONE = new Vocabulary(Map.of(), Set.of(), false);

  /** The most names, variables, binders and characters of a term that is shown whole. */
  public static final int MAX_PARTS = 1_000_000;

  /** The most parts of a term in a message, which is about two lines. */
  static final int BRIEF = 120;

  /**
   * Who defined a name. Of several names for one term, the one whose owner comes first here is
   * shown.
   */
  enum Owner {
    USER,
    NUMERALS,
    PRELUDE,
    /** A definition of the library, or a user's mere alias for a built-in definition. */
    LIBRARY
  }

  /** A name, and the term that it stands for. */
  record Word(String name, Term term, Owner owner) {}

  private final Map<String, Term> visible;
  private final Set<String> own;
  private final boolean hasNumerals;
  private final Map<Term, Word> identical = new IdentityHashMap<>();
  private final Map<Long, List<Word>> bySize = new HashMap<>();
  private final Map<Constructor.Case, List<Constructor>> constructors = new HashMap<>();
  private final Recursions recursions = new Recursions();
  private int widest = Constructor.MOST;
  private boolean hasTypes;

  private Vocabulary(Map<String, Term> visible, Set<String> own, boolean hasNumerals) {
    this.visible = visible;
    this.own = own;
    this.hasNumerals = hasNumerals;
    visible.forEach(this::learn);
  }

  /** The vocabulary of the definitions that the glossary has now. */
  public static Vocabulary of(Glossary glossary) {
    Map<String, Term> visible = glossary.visible();
    Set<String> own = glossary.own().keySet();
    return new Vocabulary(visible, own, visible.size() > own.size());
  }

  /** A vocabulary without numerals, which is enough for {@link #written}. */
  public static Vocabulary of(Map<String, Term> definitions) {
    return new Vocabulary(definitions, definitions.keySet(), false);
  }

  /** This vocabulary without one definition. */
  public Vocabulary without(String name) {
    var others = new LinkedHashMap<>(visible);
    others.remove(name);
    return new Vocabulary(others, own, hasNumerals);
  }

  private void learn(String name, Term term) {
    Span span = term.span();
    boolean isBuiltIn = span != null && span.file().isBuiltIn();
    Owner owner = !own.contains(name) ? Owner.PRELUDE : isBuiltIn ? Owner.LIBRARY : Owner.USER;
    var word = new Word(name, term, owner);
    identical.putIfAbsent(term, word);
    hasTypes |= term instanceof Term.Declared;
    bySize.computeIfAbsent(term.cappedSize(), _ -> new ArrayList<>()).add(word);
    recursions.add(word);
    Constructor constructor = Constructor.of(word);
    if (constructor != null) {
      widest = Math.max(widest, Math.max(constructor.makes().cases(), constructor.places().size()));
      constructors.computeIfAbsent(constructor.makes(), _ -> new ArrayList<>()).add(constructor);
    }
  }

  /**
   * Prints the whole term in names. Gives null if no name fits any part of it, or if it is too
   * large.
   */
  public @Nullable String show(Term term, Printer printer) {
    var rewording = new Rewording(this, Rewording.Purpose.RESULT, MAX_PARTS, printer.ascii());
    Term reworded = rewording.of(term);
    return rewording.isWhole() && rewording.hasNames() ? printer.print(reworded) : null;
  }

  /** The term for a message: about a line or two of it, and … for the rest. */
  public String brief(Term term, Printer printer) {
    return printer.print(shortened(term, printer, BRIEF));
  }

  /**
   * A comment to follow the raw term where room is short. It is empty unless it has a name that the
   * user defined.
   */
  public String gloss(Term term, Printer printer) {
    String named = inOwnNames(term, printer);
    return named == null ? "" : "  -- " + named;
  }

  /**
   * A comment for a term in which a declared constructor has got its fields, and so is no longer
   * seen by its name. For any other term it is empty.
   */
  public String valuesIn(Term term, Printer printer) {
    if (!hasTypes) {
      return "";
    }
    var rewording = new Rewording(this, Rewording.Purpose.RESULT, BRIEF, printer.ascii());
    Term reworded = rewording.of(term);
    return rewording.hasValues() ? "  -- " + printer.print(reworded) : "";
  }

  private @Nullable String inOwnNames(Term term, Printer printer) {
    Term reworded = new Rewording(this, Rewording.Purpose.RESULT, BRIEF, printer.ascii()).of(term);
    return Terms.freeNames(reworded).stream().anyMatch(own::contains)
        ? printer.print(reworded)
        : null;
  }

  /** The term in names, with … for all but so many of its parts. */
  public Term shortened(Term term, Printer printer, int parts) {
    return new Rewording(this, Rewording.Purpose.MESSAGE, parts, printer.ascii()).of(term);
  }

  /**
   * The definition, numeral, string or list that the user wrote for this very term, as a free name,
   * or null. The test is by identity, so a trace tells equal terms apart, and a constructor's call
   * from its result.
   */
  public @Nullable Term written(Term term) {
    String name = nameAsWritten(term);
    if (name == null && term.reach() == 0 && Literals.isWritten(term)) {
      // The literal is spelled in ASCII, since the caller's printer may respell any other
      // character of a name, and so would change a string or a λ.
      Term literal = new Rewording(this, Rewording.Purpose.CODE, BRIEF / 3, true).of(term);
      name =
          literal instanceof Term.Lam ? null : Printer.BACKSLASH.print(literal).replace("…", "...");
    }
    return name == null ? null : new Term.Free(name, null, null);
  }

  @Nullable String nameAsWritten(Term term) {
    Word word = identical.get(term);
    String name = word != null ? word.name : Numerals.asWritten(term);
    return name != null ? name : recursions.recurring(term);
  }

  /** The definitions, and then the numeral, that equal a term up to its binders' names. */
  public List<String> names(Term term) {
    List<Word> words = equal(term);
    if (words.isEmpty()) {
      return List.of();
    }
    // A constructor may well equal true or 0, but it is only meant if the binders are its own.
    Comparator<Word> unlikely =
        Comparator.comparing(
            it -> it.term instanceof Term.Declared && !Constructor.bindsAlike(it.term, term, 2));
    return words.stream().sorted(unlikely).map(Word::name).toList();
  }

  /**
   * The {@link #names} of a term, or else the term in the user's own names, for a comment after it.
   */
  public List<String> captions(Term term, Printer printer) {
    List<String> names = names(term);
    String named = names.isEmpty() ? inOwnNames(term, printer) : null;
    return named == null ? names : List.of(named);
  }

  private List<Word> equal(Term term) {
    var words = new ArrayList<Word>();
    for (Word word : bySize.getOrDefault(term.cappedSize(), List.of())) {
      if (Terms.equal(word.term, term)) {
        words.add(word);
      }
    }
    long n = hasNumerals ? Numerals.valueOf(term) : -1;
    if (n >= 0 && hasNumeral(n)) {
      words.add(new Word(Long.toString(n), new Numerals().church(0, null), Owner.NUMERALS));
    }
    return words;
  }

  /**
   * The best name for a term without free indices. Leaf, true and K may be one term, but a result
   * keeps the names of its binders, and those tell which was meant.
   */
  @Nullable Word word(Term term) {
    Word same = identical.get(term);
    if (same != null) {
      return same;
    }
    List<Word> words = equal(term);
    words.removeIf(it -> it.owner == Owner.NUMERALS && term.cappedSize() > 2L * Numerals.MAX + 3);
    if (words.size() < 2) {
      return words.isEmpty() ? recursions.unfolded(term) : words.getFirst();
    }
    return Collections.min(
        words,
        Comparator.<Word, Boolean>comparing(it -> !Constructor.bindsAlike(it.term, term, 2))
            .thenComparing(Word::owner)
            .thenComparing(it -> it.name.equals("K")));
  }

  /** How many fields a constructor of data with several cases has. Other names have no limit. */
  int fields(String name) {
    Term term = visible.get(name);
    if (term instanceof Term.Declared declared) {
      return declared.constructor().fields().size();
    }
    Constructor it = term == null ? null : Constructor.of(new Word(name, term, Owner.USER));
    return it == null || it.makes().cases() < 2 ? Integer.MAX_VALUE : it.places().size();
  }

  /** The most cases or fields that any data can have. */
  int widest() {
    return widest;
  }

  /** Whether a term is known as a declared constructor without fields. */
  boolean isDeclared(Term term) {
    Word word = term.reach() == 0 && Literals.bit(term) >= 0 ? word(term) : null;
    return word != null && word.term instanceof Term.Declared;
  }

  List<Constructor> constructors(Constructor.Case made) {
    return constructors.getOrDefault(made, List.of());
  }

  /** Whether the name has the meaning that the prelude gives it. */
  boolean hasPrelude(String name) {
    return visible.containsKey(name) && !own.contains(name);
  }

  /** Whether the name is that of a definition of the library. */
  boolean hasLibrary(String name) {
    Term term = visible.get(name);
    Span span = term == null ? null : term.span();
    return span != null
        && span.file().isBuiltIn()
        && own.contains(name)
        && name.equals(span.definition());
  }

  boolean hasNumeral(long n) {
    return hasNumerals && !own.contains(Long.toString(n));
  }

  boolean isPrelude(String name, Term term) {
    return hasPrelude(name) && Objects.equals(visible.get(name), term);
  }
}
