package lam.turing;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import lam.request.Turing.Configuration;
import lam.term.Term;

/** Decodes a machine's final configuration from the result of {@link TuringCompiler#reporter}. */
final class ConfigurationDecoder {
  private ConfigurationDecoder() {}

  /** A Scott encoding λc₀…λcₙ.cᵢ a b …, as i and its fields. */
  private record Case(int number, List<Term> fields) {
    static Case of(Term term) {
      int binders = 0;
      Term head = term;
      for (; head instanceof Term.Lam lam; head = lam.body()) {
        binders++;
      }
      var fields = new ArrayList<Term>();
      for (; head instanceof Term.App app; head = app.function()) {
        fields.add(app.argument());
      }
      return new Case(binders - 1 - ((Term.Var) head).index(), fields.reversed());
    }
  }

  /** {@code others} are the symbols of the word that the machine lacks, in order. */
  static Configuration decode(Term result, TuringMachine machine, Iterator<String> others) {
    Iterator<Term> fields = Case.of(result).fields.iterator();
    BigInteger steps = counter(fields.next());
    String state = machine.states().get(Case.of(fields.next()).number);
    var tapes = new ArrayList<String>();
    for (int t = 0; t < machine.tapes(); t++) {
      var cells = new ArrayDeque<Integer>();
      if (t > 0 || !machine.keepsInput()) {
        string(fields.next()).forEach(cells::addFirst);
        cells.add(Case.of(fields.next()).number);
      }
      cells.addAll(string(fields.next()));
      tapes.add(text(cells, machine.symbols(), others));
    }
    return new Configuration(steps, state, tapes);
  }

  /** Decodes a counter in bijective base 2, whose digits are 1 and 2, lowest first. */
  private static BigInteger counter(Term term) {
    BigInteger value = BigInteger.ZERO;
    int place = 0;
    for (Case digit = Case.of(term); digit.number > 0; digit = Case.of(digit.fields.getFirst())) {
      value = value.add(BigInteger.valueOf(digit.number).shiftLeft(place++));
    }
    return value;
  }

  private static List<Integer> string(Term term) {
    var letters = new ArrayList<Integer>();
    for (Case cell = Case.of(term);
        !cell.fields.isEmpty();
        cell = Case.of(cell.fields.getFirst())) {
      letters.add(cell.number);
    }
    return letters;
  }

  private static String text(
      ArrayDeque<Integer> cells, List<String> symbols, Iterator<String> others) {
    while (!cells.isEmpty() && cells.getFirst() == 0) {
      cells.removeFirst();
    }
    while (!cells.isEmpty() && cells.getLast() == 0) {
      cells.removeLast();
    }
    var text = new StringBuilder();
    cells.forEach(cell -> text.append(cell < symbols.size() ? symbols.get(cell) : others.next()));
    return text.toString();
  }
}
