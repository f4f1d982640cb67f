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
 * A definition whose calls are reported to the host.
 *
 * @param body the place of the definition's term, by which a run recognizes that term
 */
public record Watch(String name, Span body) {
  /** Watches the definition of a name, or else each let that binds it. Throws if there is none. */
  public static List<Watch> of(String name, Glossary glossary, Program program) {
    Term defined = glossary.visible().get(name);
    Span top = defined == null ? null : defined.span();
    if (defined != null && top != null) {
      // The definition may be an alias, or its body may be wrapped in Y or in a recursive group.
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
   * The place of a term if it is the whole body of a definition, and otherwise null. An application
   * that nobody wrote, such as that of a program to its input, borrows the place of one of its
   * parts, and so does not count.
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
