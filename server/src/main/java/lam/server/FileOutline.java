package lam.server;

import java.util.ArrayList;
import java.util.List;
import lam.request.Declaration;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;

/** A file's definitions, its tests, and its types with their constructors under them. */
final class FileOutline {
  private FileOutline() {}

  static List<DocumentSymbol> of(Reading reading) {
    var outline = new ArrayList<DocumentSymbol>();
    for (Declaration symbol : reading.index().symbols()) {
      switch (symbol.kind()) {
        case DEFINITION -> outline.add(entry(symbol, SymbolKind.Function));
        case TEST -> outline.add(entry(symbol, SymbolKind.Event));
        case TYPE -> outline.add(entry(symbol, SymbolKind.Enum));
        case CONSTRUCTOR ->
            outline.getLast().getChildren().add(entry(symbol, SymbolKind.Constructor));
        case VARIABLE -> {}
      }
    }
    return outline;
  }

  private static DocumentSymbol entry(Declaration symbol, SymbolKind kind) {
    var entry =
        new DocumentSymbol(
            symbol.name(), kind, Ranges.range(symbol.extent()), Ranges.range(symbol.place()));
    entry.setChildren(new ArrayList<>());
    return entry;
  }
}
