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

  /**
   * The shape of a string's elements. It is its own object, so that {@link #readsByte} can tell.
   */
  static final Shape BYTE = new Shape(Shape.Kind.LIST, Shape.of(Shape.Kind.BOOL));

  private static final List<Goal> ANSWERS =
      Stream.of(Shape.Kind.values()).map(kind -> new Goal(Phase.ANSWER, Shape.of(kind))).toList();

  /** The first of the two free names that data is applied to. See {@link DataCase}. */
  public static final Term FIRST = new Term.Free("first", null, new FrozenClosure.Meaning() {});

  public static final Term SECOND = new Term.Free("second", null, new FrozenClosure.Meaning() {});

  /** How far a closure is to be evaluated or, for data, how far its decoding has come. */
  public enum Phase {
    WEAK_HEAD,
    /** The run is a weak one, and a {@link Monitor} checks its output. */
    OUTPUT,
    HEAD,
    NORMAL,
    /** The closure is data, and has not been applied to the two names yet. */
    ASK,
    /** The closure is data, and has been applied to the two names. */
    ANSWER,
    /** The closure is an element of a list, and waits until the end of that list is found. */
    ELEMENT,
    /** The closure stands for unknown work, so nothing can be said of the run from there on. */
    UNKNOWN
  }

  Goal(Phase phase, @Nullable Shape shape) {
    this(phase, shape, 0);
  }

  /** Gives the goal of a run that has written this many bits of its current byte of output. */
  public static Goal writing(int bits) {
    return new Goal(Phase.OUTPUT, null, bits);
  }

  /** Gives the goal of decoding data of this shape or, without a shape, of the normal form. */
  public static Goal of(@Nullable Shape shape) {
    return shape == null ? NORMAL : new Goal(Phase.ASK, shape);
  }

  /** Gives the goal of data of this kind that has just been applied to the two names. */
  public static Goal answering(Shape.Kind kind) {
    return ANSWERS.get(kind.ordinal());
  }

  /** Gives the goal of declared data that has just been applied to its {@link CaseNames}. */
  public static Goal answering(Shape declared) {
    return new Goal(Phase.ANSWER, declared);
  }

  /**
   * Tells whether a byte of a string is being decoded. A real run may then end in an error that a
   * {@link Walker} goes past, since a walker neither counts the byte's bits nor checks the UTF-8.
   */
  public boolean readsByte() {
    return shape == BYTE || (shape != null && shape.kind() == Shape.Kind.BYTE);
  }

  /** Compares two goals. Their shapes are parts of one request, so identity is enough for those. */
  public boolean isSame(Goal other) {
    return phase == other.phase && shape == other.shape && bits == other.bits;
  }
}
