package lam.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lam.read.syntax.ParseTree;
import lam.term.DataType;
import lam.term.Fault;
import lam.term.FieldType;
import lam.term.Span;
import lam.term.Term;

/** Turns the declarations of one text into types, and into the terms of their constructors. */
final class Declarations {
  private final Map<String, DataType> types;
  private final List<Fault> faults;
  private final Predicate<String> isBroken;

  /**
   * @param earlier the types from before the text and from its imports
   * @param isBroken whether a type has a declaration with a syntax error, which is reported already
   */
  Declarations(Map<String, DataType> earlier, Predicate<String> isBroken, List<Fault> faults) {
    types = new LinkedHashMap<>(earlier);
    this.isBroken = isBroken;
    this.faults = faults;
  }

  /** For each declaration, the terms of the names that it defines. A field may name any of them. */
  List<List<Term>> build(List<ParseTree.Declaration> declarations) {
    var own = new ArrayList<DataType>();
    var typePlaces = new HashMap<String, Span>();
    var constructorPlaces = new HashMap<String, Span>();
    for (ParseTree.Declaration declaration : declarations) {
      own.add(new DataType(declaration.name()));
      types.put(declaration.name(), own.getLast());
      requireNew("type", declaration.name(), declaration.place(), typePlaces);
      declaration
          .constructors()
          .forEach(it -> requireNew("constructor", it.name(), it.place(), constructorPlaces));
    }
    var terms = new ArrayList<List<Term>>();
    for (ParseTree.Declaration declaration : declarations) {
      DataType type = own.get(terms.size());
      declaration
          .constructors()
          .forEach(it -> type.add(it.name(), it.fields().stream().map(this::field).toList()));
      var functions = new ArrayList<Term>();
      for (DataType.Constructor constructor : type.constructors()) {
        functions.add(
            constructor.function(declaration.constructors().get(constructor.index()).place()));
      }
      terms.add(functions);
    }
    Forces.define(own, terms.stream().flatMap(List::stream).toList());
    for (int i = 0; i < own.size(); i++) {
      terms.get(i).add(own.get(i).force());
    }
    return terms;
  }

  private void requireNew(String what, String name, Span place, Map<String, Span> places) {
    Span first = places.putIfAbsent(name, place);
    if (first != null) {
      faults.add(
          new Fault(
              Fault.Kind.SYNTAX,
              "the " + what + " '" + name + "' is declared twice",
              place,
              "it is also declared at " + first + "; rename one of the two"));
    }
  }

  /** An unknown type is an error. Its field takes any term, so that no further error follows. */
  private FieldType field(ParseTree.TypeName written) {
    DataType declared = types.get(written.name());
    if (declared == null
        && DataType.isCapitalized(written.name())
        && !isBroken.test(written.name())) {
      faults.add(
          new Fault(
              Fault.Kind.SYNTAX,
              DataType.unknown(written.name(), written.place(), types.keySet())));
    }
    return new FieldType(written.name(), declared, written.lists());
  }
}
