package lam.server;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import lam.answer.Suites;
import lam.request.Declaration;
import lam.request.SourceIndex.Importable;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The names that may be written at a place: variables, then definitions, then the library's. */
final class Completions {
  private Completions() {}

  static CompletionList at(int offset, Reading reading) {
    SourceFile file = reading.file();
    int start = nameStart(file.text(), offset);
    Range typed = Ranges.range(file.span(start, offset));
    var items = new LinkedHashMap<String, CompletionItem>();
    for (Declaration it : reading.index().symbols().reversed()) {
      Span scope = it.extent();
      boolean isInScope = scope.start() <= start && start <= scope.end();
      if (it.kind() == Declaration.Kind.VARIABLE && isInScope && it.place().start() != start) {
        items.putIfAbsent(it.name(), item(it.name(), it, typed, 0));
      }
    }
    reading
        .index()
        .visible()
        .forEach((name, it) -> items.putIfAbsent(name, item(name, it, typed, 1)));
    // Elsa's files have no numerals, no prelude and no imports.
    if (!file.name().toLowerCase(Locale.ROOT).endsWith(".lc")) {
      for (Importable it : Suites.library()) {
        CompletionItem item = item(it.symbol().name(), it.symbol(), typed, 2);
        item.setDetail(it.line());
        item.setAdditionalTextEdits(List.of(QuickFixes.importing(it.line(), reading)));
        items.putIfAbsent(it.symbol().name(), item);
      }
    }
    items.remove("_");
    // Until a name is begun the item may not parse, so its variables may be missing.
    return new CompletionList(start == offset, List.copyOf(items.values()));
  }

  /** Editors do not know that is-zero? is one name, so each item says what it replaces. */
  private static int nameStart(String text, int offset) {
    int start = offset;
    while (start > 0) {
      int before = text.codePointBefore(start);
      if (!Names.isNameCharacter(before) && "-?!".indexOf(before) < 0) {
        break;
      }
      start -= Character.charCount(before);
    }
    return start;
  }

  private static CompletionItem item(String name, Declaration symbol, Range typed, int rank) {
    var item = new CompletionItem(name);
    item.setSortText(rank + name);
    item.setTextEdit(Either.forLeft(new TextEdit(typed, name)));
    item.setKind(
        switch (symbol.kind()) {
          case VARIABLE -> CompletionItemKind.Variable;
          case CONSTRUCTOR -> CompletionItemKind.Constructor;
          case DEFINITION, TYPE, TEST -> CompletionItemKind.Function;
        });
    String comment = symbol.kind() == Declaration.Kind.VARIABLE ? "" : Descriptions.comment(symbol);
    if (!comment.isEmpty()) {
      item.setDocumentation(comment);
    }
    return item;
  }
}
