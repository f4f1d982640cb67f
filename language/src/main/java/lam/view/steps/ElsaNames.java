package lam.view.steps;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import lam.rewriting.Binders;
import lam.term.Dag;
import lam.term.Names;
import lam.term.Numerals;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;

/** The names of a reduction, in spellings that both Elsa and lam read. The numeral 2 is c2. */
final class ElsaNames {
  private static final Set<String> RESERVED =
      Set.of("let", "in", "eval", "conf", "fun", "fn", "lambda", "rec", "def", "val", "const");
  private static final Pattern NEXT_BINDER = Pattern.compile("\\.\\\\");

  private final Map<Term, String> defined = new IdentityHashMap<>();
  private final Map<String, Term> free = new HashMap<>();
  private final Map<String, Term> folded = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** The definitions to write. Each comes after those that it uses. */
  private final Map<String, Term> bodies = new LinkedHashMap<>();

  private final boolean namesNumerals;

  ElsaNames(Map<String, Term> definitions, boolean namesNumerals) {
    this.namesNumerals = namesNumerals;
    definitions.forEach(
        (name, term) -> {
          // Elsa's definitions are closed.
          if (!term.hasFreeName()) {
            defined.putIfAbsent(term, name);
          }
        });
  }

  /** The first term, with a name for each definition in it. */
  Term fold(Term first) {
    Terms.freeNames(first).forEach(name -> free.put(name, fresh(name)));
    Term term = Dag.<Term, Term>fold(first, new IdentityHashMap<>(), Terms::children, this::named);
    bodies.replaceAll((_, body) -> respell(body));
    return respell(term);
  }

  private Term named(Term term, List<Term> parts) {
    Term body =
        switch (term) {
          case Term.Var _ -> term;
          case Term.Free it -> Objects.requireNonNull(free.get(it.name()));
          case Term.Lam it -> new Term.Lam(it.name(), parts.getFirst(), null);
          case Term.App _ -> new Term.App(parts.getFirst(), parts.getLast(), null);
        };
    String digits = namesNumerals ? Numerals.asWritten(term) : null;
    String key =
        defined.containsKey(term) ? defined.get(term) : digits == null ? null : "0" + digits;
    if (key == null) {
      return body;
    }
    return folded.computeIfAbsent(
        key,
        _ -> {
          Term.Free name = fresh(defined.getOrDefault(term, "c" + digits));
          bodies.put(name.name(), body);
          return name;
        });
  }

  private Term.Free fresh(String name) {
    var spelled = new StringBuilder(spelling(name));
    while (!taken.add(spelled.toString())) {
      spelled.append('\'');
    }
    return new Term.Free(spelled.toString(), null, null);
  }

  private static String spelling(String name) {
    String plain = Names.isSign(name) ? "op" : Names.ascii(name).replaceAll("[^\\w']", "_");
    return !Character.isLetter(plain.charAt(0))
        ? "c" + plain
        : RESERVED.contains(plain) ? plain + "'" : plain;
  }

  /**
   * Renames a term's binders for Elsa. None gets the name of a definition, since unfolding could
   * bring that definition under it.
   */
  Term respell(Term term) {
    return Binders.respell(
        term,
        name -> {
          var spelled = new StringBuilder(spelling(name));
          while (bodies.containsKey(spelled.toString())) {
            spelled.append('\'');
          }
          return spelled.toString();
        });
  }

  Term definition(Term.Free name) {
    return Objects.requireNonNull(bodies.get(name.name()));
  }

  String lets() {
    var text = new StringBuilder();
    bodies.forEach((name, body) -> text.append("let " + name + " = " + print(body) + "\n"));
    return bodies.isEmpty() ? "" : text + "\n";
  }

  /**
   * Prints a term in Elsa's notation. No name contains a dot, so each dot is the end of a binder.
   */
  static String print(Term term) {
    return NEXT_BINDER.matcher(Printer.ASCII.print(term)).replaceAll(" ").replace(".", " -> ");
  }
}
