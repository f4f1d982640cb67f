package lam.read;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.read.syntax.ParseTree;
import lam.read.syntax.Syntax;
import lam.term.Names;

/**
 * Finds the definitions of a sheet that only serve its model answers. Submissions must not see
 * them, or {@code inc = secret} would earn the mark that the teacher's {@code secret} deserves.
 */
final class ModelHelpers {
  private final Set<String> asked;

  /** For each definition of the sheet and of the files that it imports, the names that it uses. */
  private final Map<String, Set<String>> uses = new HashMap<>();

  private ModelHelpers(Set<String> asked, List<ParseTree.Definition> definitions) {
    this.asked = asked;
    for (ParseTree.Definition definition : definitions) {
      Set<String> used =
          uses.computeIfAbsent(definition.syntax().self().name(), _ -> new HashSet<>());
      definition.names().forEach(name -> used.add(name.text()));
    }
  }

  /** The names that a model answer needs, and that no test or other definition needs. */
  static Set<String> of(ParseTree sheet, List<ParseTree.Definition> definitions) {
    var graph = new ModelHelpers(sheet.asked().keySet(), definitions);
    var usedByModels = new HashSet<String>();
    graph.asked.forEach(name -> usedByModels.addAll(graph.usedBy(name)));
    Set<String> helpers = graph.reachable(usedByModels);

    var shared = new HashSet<>(graph.uses.keySet());
    shared.removeAll(helpers);
    for (ParseTree.Test test : sheet.tests()) {
      for (Syntax term : test.all()) {
        term.walk(
            node -> {
              if (node instanceof Syntax.Name name) {
                shared.add(name.text());
              }
            },
            _ -> {},
            () -> {});
      }
    }
    helpers.removeAll(graph.reachable(shared));
    return helpers;
  }

  /** The definitions that these names lead to without going through a model answer. */
  private Set<String> reachable(Collection<String> roots) {
    var reached = new HashSet<String>();
    var todo = new ArrayDeque<>(roots);
    while (!todo.isEmpty()) {
      String name = asDefined(todo.pop());
      if (uses.containsKey(name) && !asked.contains(name) && reached.add(name)) {
        todo.addAll(usedBy(name));
      }
    }
    return reached;
  }

  private Set<String> usedBy(String name) {
    return uses.getOrDefault(asDefined(name), Set.of());
  }

  /** A definition c₀ also answers to c_0, and the other way round. */
  private String asDefined(String name) {
    return uses.containsKey(name) ? name : Names.withOtherSubscript(name);
  }
}
