package lam.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.term.Exact;
import lam.term.Names;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** The terms of a certificate, and the names of their variables. */
final class TermTable {
  private static final int MAX_INDEX = 1 << 30;

  /** The most characters of a name that are shown. */
  private static final int LONGEST_NAME = 64;

  private final boolean coloured;
  private final Effort effort;
  private final List<Term> terms = new ArrayList<>();
  private final Set<Term> input = new HashSet<>();

  /** How each name is shown. The set below has the ASCII spellings that are taken. */
  private final Map<String, String> shown = new HashMap<>();

  private final Set<String> spellings = new HashSet<>();

  /** Only a {@code coloured} table may say that a term is input. */
  TermTable(boolean coloured, Effort effort) {
    this.coloured = coloured;
    this.effort = effort;
  }

  /** The term that a field refers to. */
  Term get(Entry entry, String key) {
    return entry.reference(key, terms, "terms");
  }

  boolean isInput(Term term) {
    return coloured && input.contains(term);
  }

  /** Adds a term of a proof about all inputs. Gives the name of the hole that it is, if any. */
  @Nullable String addWithHoles(Entry entry) {
    if (!entry.has("hole")) {
      add(entry);
      return null;
    }
    String name = entry.text("hole");
    terms.add(Family.term(new Family.Hole(name, 0, 0), index -> new Term.Var(index, null)));
    return name;
  }

  void add(Entry entry) {
    Term term;
    if (entry.has("var")) {
      term = new Term.Var(variable(entry, "var", entry.natural("var")), null);
    } else if (entry.has("lam")) {
      term = new Term.Lam(name(entry, entry.text("name")), get(entry, "lam"), null);
    } else {
      List<Term> parts = entry.two("app", terms, "terms");
      term = new Term.App(parts.getFirst(), parts.getLast(), null);
    }
    if (coloured && entry.flag("input")) {
      if (!input.containsAll(Terms.children(term))) {
        throw entry.fault("a term of the input has a subterm that is not input");
      }
      input.add(term);
    }
    terms.add(term);
  }

  static int variable(Entry entry, String key, Exact index) {
    if (index.atMost(MAX_INDEX) == MAX_INDEX) {
      throw entry.fault(
          "\"" + key + "\" has a de Bruijn index beyond the limit of " + (MAX_INDEX - 1));
    }
    return (int) index.atMost(MAX_INDEX);
  }

  /**
   * The name under which a variable is shown. The rules ignore names, but a reader could be misled
   * by two that look alike or by a very long one, so names are made distinct and short.
   */
  String name(Entry entry, String name) {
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
}
