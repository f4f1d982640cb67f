package lam.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.read.TermBuilder.Around;
import lam.read.syntax.Syntax;
import lam.read.syntax.Tree;
import lam.term.Term;
import lam.term.Terms;

/** The last stage of reading: gives the names of one text their meanings, and makes its terms. */
final class Resolver {
  /** The text's own, over the earlier ones. */
  final Definitions definitions;

  final List<Use> uses = new ArrayList<>();

  /** The uses of names that have no meaning, in order. */
  final List<Term.Free> unknown = new ArrayList<>();

  private final Runnable poll;

  Resolver(Definitions earlier, Runnable poll) {
    definitions = earlier.layer();
    this.poll = poll;
  }

  void define(Syntax.Binding binding) {
    // Steps know a name by its term's identity, so after nil = false each has its own.
    definitions.define(binding.self().name(), Terms.renew(term(binding, List.of())));
  }

  /** Its names stand for its fault, so that they cause no other where they are used. */
  void define(Tree.Broken broken) {
    for (String name : broken.names()) {
      definitions.define(name, new Term.Free(name, null, broken.fault()));
    }
  }

  Term term(Syntax syntax, List<String> outer) {
    return TermBuilder.build(syntax, outer, this::meaning, poll);
  }

  /** A judgment's term, in which a name without a meaning is one more variable of the context. */
  SourceReader.Subject subject(Syntax syntax, List<String> context) {
    Map<String, Integer> assumed = new LinkedHashMap<>();
    TermBuilder.Meanings meanings =
        (name, here) -> {
          if (name.isDefined()) {
            return meaning(name, here);
          }
          assumed.putIfAbsent(name.text(), assumed.size());
          return new Term.Var(here.depth() + assumed.getOrDefault(name.text(), 0), name.span());
        };
    Term term = TermBuilder.build(syntax, context, meanings, poll);
    var names = new ArrayList<>(context);
    names.addAll(assumed.keySet());
    return new SourceReader.Subject(term, names, List.of());
  }

  private Term meaning(Syntax.Name name, Around here) {
    Term defined = definitions.lookup(name.text(), name.span());
    if (defined != null) {
      uses.add(new Use(name.text(), name.span(), defined));
      return defined;
    }
    var free = new Term.Free(name.text(), name.span(), new Scope(here::names, definitions));
    unknown.add(free);
    return free;
  }
}
