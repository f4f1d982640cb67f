package lam.analysis.frozen;

import java.util.List;
import java.util.stream.Stream;
import lam.request.Shape;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a closure is being evaluated for. The machine itself only reaches a weak head normal form.
 * The goal decides how a {@link Walker} goes on from there.
 *
 * @param shape the shape of the data that is being decoded, if any
 * @param bits how many bits of the current byte of output have been written
 */
public record Goal(Phase phase, @Nullable Shape shape, int bits) {
  public static final Goal WEAK_HEAD = new Goal(Phase.WEAK_HEAD, null);
  public static final Goal HEAD = new Goal(Phase.HEAD, null);
  public static final Goal NORMAL = new Goal(Phase.NORMAL, null);
  static final Goal UNKNOWN = new Goal(Phase.UNKNOWN, null);

  /** The elements of a string. */
  static final Shape BYTE = new Shape(Shape.Kind.LIST, Shape.of(Shape.Kind.BOOL));

  private static final List<Goal> ANSWERS =
      Stream.of(Shape.Kind.values()).map(kind -> new Goal(Phase.ANSWER, Shape.of(kind))).toList();

  /** The two names that data is applied to. What it does with them tells what it is. */
  public static final Term FIRST = new Term.Free("first", null, new FrozenClosure.Meaning() {});

  public static final Term SECOND = new Term.Free("second", null, new FrozenClosure.Meaning() {});

  /** How far the work on a closure goes, or how far it has come. */
  public enum Phase {
    WEAK_HEAD,
    /** The run is a weak one, and a {@link Monitor} checks its output. */
    OUTPUT,
    HEAD,
    NORMAL,
    /** It is data, and has yet to get the two names. */
    ASK,
    /** It is data, and has got them. */
    ANSWER,
    /** It is an element of a list whose end has yet to be found. */
    ELEMENT,
    /** It stands for work that is not known. Nothing can be said of the run from there on. */
    UNKNOWN
  }

  Goal(Phase phase, @Nullable Shape shape) {
    this(phase, shape, 0);
  }

  /** Gives the goal of a run that has written this many bits of its current byte of output. */
  public static Goal writing(int bits) {
    return new Goal(Phase.OUTPUT, null, bits);
  }

  /** The data of this shape; without one, the normal form. */
  public static Goal of(@Nullable Shape shape) {
    return shape == null ? NORMAL : new Goal(Phase.ASK, shape);
  }

  /** Data of this kind has got its two names. */
  public static Goal answering(Shape.Kind kind) {
    return ANSWERS.get(kind.ordinal());
  }

  /**
   * Whether a byte of a string is being read. A real run may then end in an error that a {@link
   * Walker} goes past, since it neither counts the bits nor decodes the text.
   */
  public boolean readsByte() {
    return shape == BYTE;
  }

  /** Shapes are parts of one request, so they compare by identity. */
  public boolean isSame(Goal other) {
    return phase == other.phase && shape == other.shape && bits == other.bits;
  }
}
