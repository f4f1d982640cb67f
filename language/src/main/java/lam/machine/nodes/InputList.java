package lam.machine.nodes;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lam.machine.Closure;
import lam.machine.Code;
import lam.term.Encodings;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Builds the input's closed code as closures, while it is read. No node or table refers to them, so
 * input that the program has let go of is freed. See {@link InputNode}.
 */
public final class InputList {
  /** λz.z h t, with t as entry 0 and h as entry 1. */
  private static final Term CELL = Encodings.cons(new Term.Var(2, null), new Term.Var(1, null));

  private final CodeTable table;

  private final Map<Term, Closure> elements = new IdentityHashMap<>();

  InputList(CodeTable table) {
    this.table = table;
  }

  static boolean isCell(Term term) {
    return term == CELL;
  }

  /** Whether the code is a cell of the input, whose closure has size 1 despite its entries. */
  public static boolean isCell(Code code) {
    return isCell(code.term());
  }

  /** The entries that count towards a closure's size. */
  public static List<Closure> counted(Closure closure) {
    return isCell(closure.code()) ? List.of() : closure.entries();
  }

  /** Turns the placeholder into nil, or into a cell with {@code element} and a new placeholder. */
  void fill(Closure placeholder, @Nullable Term element) {
    if (element == null) {
      placeholder.become(
          table.closed(Encodings.FALSE, Code.Role.INPUT), Closure.NONE, Closure.NONE);
    } else {
      Closure rest = Closure.of(placeholder.code());
      placeholder.become(cell(), closureOf(element, placeholder.code()), rest);
    }
  }

  /** A bit, or a byte: the recursion is at most 9 deep. */
  private Closure closureOf(Term element, Code blank) {
    Closure closure = elements.get(element);
    if (closure == null) {
      if (((Term.Lam) element).body() instanceof Term.App app) {
        Term head = Terms.children(app.function()).getLast();
        closure = Closure.of(blank);
        closure.become(cell(), closureOf(head, blank), closureOf(app.argument(), blank));
      } else {
        closure = Closure.of(table.closed(element, Code.Role.INPUT));
      }
      elements.put(element, closure);
    }
    return closure;
  }

  private Block cell() {
    return table.block(CELL, FreeIndices.of(CELL), List.of("t", "h"), null, Code.Role.INPUT);
  }
}
