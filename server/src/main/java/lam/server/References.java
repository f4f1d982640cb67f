package lam.server;

import java.util.ArrayList;
import java.util.List;
import lam.request.Declaration;
import lam.request.SourceIndex.Mention;
import lam.term.SourceFile;
import lam.term.Span;

/** Where a symbol is mentioned, in all the files that can see it. */
record References(Declaration symbol, List<Reading> readings, Ranges places) {
  static References of(
      Declaration symbol, Reading from, Workspace now, Ranges places, Deadline budget) {
    if (symbol.kind() == Declaration.Kind.VARIABLE || symbol.kind() == Declaration.Kind.TEST) {
      return new References(symbol, List.of(from), places);
    }
    SourceFile home = symbol.place().file();
    var readings = new ArrayList<Reading>();
    for (SourceFile file : now.possibleUsers(home, budget)) {
      Reading reading = Reading.of(file, now, budget);
      if (file == home || home.isBuiltIn() || reading.imported().containsKey(Ranges.key(home))) {
        readings.add(reading);
      }
    }
    return new References(symbol, readings, places);
  }

  List<Span> in(Reading reading) {
    return reading.index().mentions().stream()
        .filter(this::isOfSymbol)
        .map(Mention::place)
        .toList();
  }

  private boolean isOfSymbol(Mention mention) {
    Declaration meant = mention.symbol();
    return meant != null
        && meant.name().equals(symbol.name())
        && places.isSame(meant.place(), symbol.place());
  }
}
