package lam.server;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.request.Declaration;
import lam.request.SourceIndex.Mention;
import lam.server.Workspace.Buffer;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/**
 * Renames a symbol, unless any name would then mean something else. That is checked by making the
 * edits on a copy and reading the files again, so it covers capture, hiding through an import, and
 * a name that changes how the text is parsed.
 */
final class Renaming {
  private final References references;
  private final String name;

  /** The places that change, in text order, by the key of their file. */
  private final Map<String, List<Span>> changes = new HashMap<>();

  Renaming(References references, String name) {
    this.references = references;
    this.name = name;
  }

  static void requireOwn(Declaration symbol, Ranges places) {
    if (places.isLibrary(symbol.place().file())) {
      throw refusal("'" + symbol.name() + "' comes with lam, and cannot be renamed");
    }
  }

  WorkspaceEdit edit(Workspace before, Deadline budget) {
    requireOwn(references.symbol(), references.places());
    if (!Names.isName(name) || Names.isNumber(name)) {
      throw refusal("'" + name + "' is not a name");
    }
    var edits = new LinkedHashMap<String, List<TextEdit>>();
    var renamed = new LinkedHashMap<String, SourceFile>();
    Workspace after = before;
    for (Reading reading : references.readings()) {
      SourceFile file = reading.file();
      // A variable's own item has been parsed, but a definition may be used in one that has not.
      if (!reading.index().isParsed() && references.symbol().kind() != Declaration.Kind.VARIABLE) {
        throw refusal(file.name() + " has a syntax error, which may hide a use of this name");
      }
      List<Span> places = references.in(reading);
      changes.put(Ranges.key(file), places);
      if (!places.isEmpty()) {
        edits.put(
            before.uri(file),
            places.stream().map(it -> new TextEdit(Ranges.range(it), name)).toList());
      }
      var changed = new SourceFile(file.name(), file.path(), replaced(file.text(), places));
      renamed.put(Ranges.key(file), changed);
      after = after.with(new Buffer(before.uri(file), 0, changed));
    }
    for (Reading reading : references.readings()) {
      SourceFile changed = renamed.getOrDefault(Ranges.key(reading.file()), reading.file());
      requireSame(reading, Reading.of(changed, after, budget));
    }
    // Edits for a text that has changed in the meantime would land in the wrong places.
    budget.check();
    return new WorkspaceEdit(edits);
  }

  private String replaced(String text, List<Span> places) {
    var result = new StringBuilder();
    int done = 0;
    for (Span place : places) {
      result.append(text, done, place.start()).append(name);
      done = place.end();
    }
    return result.append(text, done, text.length()).toString();
  }

  private void requireSame(Reading before, Reading after) {
    List<Mention> old = before.index().mentions();
    List<Mention> now = after.index().mentions();
    if (old.size() != now.size()) {
      throw refusal("with '" + name + "', " + before.file().name() + " would be read differently");
    }
    // The mentions correspond one to one. Within the file, that tells where a symbol has moved.
    var moved = new HashMap<Integer, Integer>();
    for (int i = 0; i < old.size(); i++) {
      moved.put(old.get(i).place().start(), now.get(i).place().start());
    }
    for (int i = 0; i < old.size(); i++) {
      if (!isSame(old.get(i).symbol(), now.get(i).symbol(), before.file(), moved)) {
        Span place = old.get(i).place();
        throw refusal(
            "'%s' would capture or hide a name: '%s' at %s would mean something else"
                .formatted(name, Ranges.text(place), place));
      }
    }
    List<Problem> problems = Problem.of(after);
    if (problems.size() > Problem.of(before).size()) {
      List<String> known = Problem.of(before).stream().map(Problem::message).toList();
      Problem fresh =
          problems.stream()
              .filter(it -> !known.contains(it.message()))
              .findFirst()
              .orElse(problems.getLast());
      throw refusal("with '" + name + "', " + fresh.message());
    }
  }

  private boolean isSame(
      @Nullable Declaration old,
      @Nullable Declaration now,
      SourceFile file,
      Map<Integer, Integer> moved) {
    if (old == null || now == null) {
      return old == now;
    }
    Span was = old.place();
    int start = was.file() == file ? moved.getOrDefault(was.start(), -1) : shifted(was);
    return Ranges.key(was.file()).equals(Ranges.key(now.place().file()))
        && start == now.place().start();
  }

  /** Where a place in an imported file starts after the edits. */
  private int shifted(Span place) {
    int start = place.start();
    for (Span change : changes.getOrDefault(Ranges.key(place.file()), List.of())) {
      if (change.start() < place.start()) {
        start += name.length() - (change.end() - change.start());
      }
    }
    return start;
  }

  private static Fault refusal(String message) {
    return new Fault(Fault.Kind.USAGE, message, null);
  }
}
