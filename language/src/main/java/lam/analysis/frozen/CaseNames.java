package lam.analysis.frozen;

import java.util.List;
import java.util.stream.IntStream;
import lam.request.Shape;
import lam.term.DataType;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The free names that declared data is applied to, one for each constructor. They do for such data
 * what the two names of {@link DataCase} do for the built-in encodings.
 */
public final class CaseNames {
  private record Position(int index) implements FrozenClosure.Meaning {}

  private static final List<Term> NAMES =
      IntStream.range(0, DataType.MAX_CONSTRUCTORS)
          .<Term>mapToObj(i -> new Term.Free("case" + (i + 1), null, new Position(i)))
          .toList();

  private CaseNames() {}

  /** The names for data of a shape. A built-in encoding gets the usual two. */
  public static List<Term> of(Shape shape) {
    return shape.kind() == Shape.Kind.DECLARED
        ? NAMES.subList(0, shape.type().constructors().size())
        : List.of(Goal.FIRST, Goal.SECOND);
  }

  /** The constructor of a value that has come to this head and so many arguments, if it has one. */
  public static DataType.@Nullable Constructor constructor(
      DataType type, Term head, int arguments) {
    return head instanceof Term.Free name
            && name.origin() instanceof Position(int index)
            && index < type.constructors().size()
            && type.constructors().get(index).fields().size() == arguments
        ? type.constructors().get(index)
        : null;
  }
}
