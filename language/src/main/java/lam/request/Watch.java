package lam.request;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A definition whose calls the host is told of.
 *
 * @param body the place of its term, which that term keeps wherever a run takes it
 */
public record Watch(String name, Span body) {
  /** The definition of this name, or else each binding of it in a let. Refused if there is none. */
  public static List<Watch> of(String name, Glossary glossary, Program program) {
    Term defined = glossary.visible().get(name);
    Span top = defined == null ? null : defined.span();
    if (defined != null && top != null) {
      // The name may stand for another's term, and Y or the rest of a group may be around the body.
      Span body =
          top.isBody()
              ? top
              : bodies(defined).stream()
                  .filter(it -> it.file() == top.file() && it.start() >= top.start())
                  .filter(it -> it.end() <= top.end())
                  .findFirst()
                  .orElse(top);
      return List.of(new Watch(name, body));
    }
    List<Span> bodies =
        bodies(program.term()).stream().filter(it -> !it.file().isBuiltIn()).toList();
    List<Watch> found =
        bodies.stream()
            .filter(it -> name.equals(it.definition()))
            .map(it -> new Watch(name, it))
            .toList();
    if (found.isEmpty()) {
      var known = new LinkedHashSet<>(glossary.visible().keySet());
      bodies.forEach(it -> known.add(String.valueOf(it.definition())));
      String hint =
          known.stream()
              .filter(it -> Names.isNearMiss(name, it))
              .findFirst()
              .map(it -> "did you mean '" + it + "'?")
              .orElse("name a definition, or a binding of a let that the program uses");
      throw new Fault(
          Fault.Kind.USAGE,
          List.of(new Diagnostic("there is no definition '" + name + "' to watch", null, hint)));
    }
    return found;
  }

  /** The places of the definitions' terms in a term, outer ones first. */
  private static Set<Span> bodies(Term root) {
    var bodies = new LinkedHashSet<Span>();
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    var todo = new ArrayDeque<>(List.of(root));
    while (!todo.isEmpty()) {
      Term term = todo.pop();
      if (term.span() != null && seen.add(term)) {
        Span body = bodyOf(term);
        if (body != null) {
          bodies.add(body);
        }
        Terms.children(term).reversed().forEach(todo::push);
      }
    }
    return bodies;
  }

  /**
   * The place of a term, if it is the whole of a definition. An application that no text has, as of
   * a program to its input, only borrows the place of a part.
   */
  public static @Nullable Span bodyOf(Term term) {
    Span span = term.span();
    return span == null
            || !span.isBody()
            || (term instanceof Term.App app
                && (span.equals(app.function().span()) || span.equals(app.argument().span())))
        ? null
        : span;
  }
}
