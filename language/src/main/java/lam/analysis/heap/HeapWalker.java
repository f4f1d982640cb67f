package lam.analysis.heap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import lam.analysis.frozen.CaseNames;
import lam.analysis.frozen.DataCase;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Goal.Phase;
import lam.analysis.heap.Places.Option;
import lam.analysis.heap.Places.Place;
import lam.machine.heap.Cell;
import lam.machine.heap.Heap;
import lam.machine.heap.Image;
import lam.machine.heap.LazyMachine;
import lam.request.Io;
import lam.request.Shape;
import lam.run.drive.Print;
import lam.term.DataType;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run by need move by move, on the real machine. A move is a transition, or what is done
 * for output, a normal form or data where the machine stops. It has the sizes of a real run, but
 * keeps no answer, so its whole state can be saved and compared.
 */
public final class HeapWalker {
  private static final Term NAME = new Term.Free("_", null, null);

  /** The elements of a string. */
  private static final Shape BYTE = Shape.parse("list:bool");

  /** What a call of {@link #move} has come to. */
  public enum Move {
    MADE,
    /** No move was made, since the input must first be {@linkplain #choose chosen}. */
    CHOICE,
    END,
    /** A real run would end here with an error about its output or data. */
    MALFORMED
  }

  /**
   * A saved state.
   *
   * @param isResuming whether the next move takes up the cell that was set aside last
   * @param aside the goal of each cell that is set aside, the next one last
   */
  public record Position(Image image, Goal goal, boolean isResuming, List<Goal> aside) {}

  final LazyMachine machine;
  final List<Goal> aside = new ArrayList<>();
  Goal goal;
  boolean isResuming;

  /** How often a move has depended on the depth of the whole stack, as a mark of output does. */
  long marks;

  /** How often the machine has stopped, with no marker left, and been restarted. */
  long restarts;

  /**
   * The least number of cells set aside that no move has looked at. It is −1 once a move has seen
   * that there are no more. A {@link Footprint} resets it.
   */
  int untouchedAside;

  private final Places places;
  private final @Nullable Io io;

  /**
   * @param machine in its initial state, or in one that has nothing set aside
   * @param io the unit of output. Without one, the walk ends at a mark
   */
  public HeapWalker(LazyMachine machine, Places places, Goal goal, @Nullable Io io) {
    this.machine = machine;
    this.places = places;
    this.goal = goal;
    this.io = io;
  }

  public LazyMachine machine() {
    return machine;
  }

  public Places places() {
    return places;
  }

  /** The number of marks of output that the walk has passed. */
  public long marks() {
    return marks;
  }

  public Position save() {
    return new Position(new Image(machine), goal, isResuming, List.copyOf(aside));
  }

  public void restore(Position position) {
    position.image.restore(machine);
    goal = position.goal;
    isResuming = position.isResuming;
    aside.clear();
    aside.addAll(position.aside);
  }

  private @Nullable Cell target() {
    return isResuming ? machine.aside().peek() : machine.target();
  }

  /** The place of the hole that the next move would enter, if it would enter one. */
  public @Nullable Place hole() {
    Cell target = target();
    return target == null ? null : places.of(target.term());
  }

  /** Fills the {@link #hole}. Its cell remembers the choice for all who share it. */
  public void choose(Option option) {
    Place place = Objects.requireNonNull(hole());
    Cell cell = Objects.requireNonNull(target());
    places.record(place, option);
    if (isResuming) {
      untouchedAside = Math.min(untouchedAside, aside.size() - 1);
    }
    if (!places.isStream(place)) {
      machine.heap().refine(cell, machine.table().alike(cell.code(), option.term()));
    } else if (((Term.Lam) option.term()).body() instanceof Term.App withTail) {
      machine.fillInput(cell, ((Term.App) withTail.function()).argument(), withTail.argument());
    } else {
      machine.fillInput(cell, null, option.term());
    }
  }

  public Move move() {
    if (hole() != null) {
      return Move.CHOICE;
    } else if (isResuming) {
      return resume();
    }
    Term term = machine.node().site().term();
    return switch (machine.status()) {
      case RUNNING -> {
        machine.step();
        yield Move.MADE;
      }
      case FINAL -> atAbstraction();
      case PAUSED -> term instanceof Term.Free ? atName(term) : atMark(term);
      case TOO_LARGE -> throw new IllegalStateException("a walk has no limit on space");
    };
  }

  /** Checks the output as {@code Streams} does. */
  private Move atMark(Term abstraction) {
    Print.Mark mark = Objects.requireNonNull(Print.markOf(abstraction));
    if (io == null) {
      return Move.END;
    }
    int bits = mark.bitsAfter(goal.bits(), io);
    if (machine.heap().depth() != mark.depth(io) || bits == Print.Mark.WRONG_LENGTH) {
      return Move.MALFORMED;
    }
    marks++;
    goal = Goal.writing(bits);
    machine.passMark();
    return Move.MADE;
  }

  private Move atAbstraction() {
    restarts++;
    switch (goal.phase()) {
      case NORMAL -> machine.supply(machine.closed(NAME));
      case ASK -> ask(goal);
      case ANSWER -> {
        return Move.MALFORMED;
      }
      default -> {
        boolean isAtEnd = Print.markOf(machine.node().site().term()) == Print.Mark.END;
        return io == null || isAtEnd ? Move.END : Move.MALFORMED;
      }
    }
    return Move.MADE;
  }

  private void ask(Goal data) {
    CaseNames.of(Objects.requireNonNull(data.shape()))
        .reversed()
        .forEach(name -> machine.supply(machine.closed(name)));
    goal = new Goal(Phase.ANSWER, data.shape(), 0);
  }

  private Move resume() {
    goal = aside.removeLast();
    untouchedAside = Math.min(untouchedAside, aside.size());
    isResuming = false;
    machine.resume();
    if (goal.phase() == Phase.ASK) {
      ask(goal);
    }
    return Move.MADE;
  }

  private Move atName(Term name) {
    restarts++;
    if (goal.phase() == Phase.NORMAL) {
      aside.addAll(Collections.nCopies(machine.setAside(), goal));
    } else if (goal.phase() != Phase.ANSWER) {
      return Move.END;
    } else if (!takeAnswer(name, Objects.requireNonNull(goal.shape()))) {
      return Move.MALFORMED;
    }
    isResuming = !aside.isEmpty();
    return isResuming ? Move.MADE : Move.END;
  }

  /** Goes on as {@code Decoder} does from data that has come to one of its names. */
  private boolean takeAnswer(Term name, Shape shape) {
    Heap heap = machine.heap();
    if (shape.kind() == Shape.Kind.DECLARED) {
      DataType.Constructor made = CaseNames.constructor(shape.type(), name, heap.depth());
      machine.setAside();
      if (made != null) {
        shape.fields(made.index()).reversed().forEach(field -> aside.add(Goal.of(field)));
      }
      return made != null;
    }
    Term last = heap.depth() == DataCase.PAIR_ARGUMENTS ? heap.inspect(heap.argument(0)) : null;
    DataCase answer = DataCase.of(shape.kind(), name, heap.depth(), last);
    machine.setAside();
    if (answer == DataCase.SUCCESSOR) {
      // The predecessor in a Church numeral has both names already.
      aside.add(shape.kind() == Shape.Kind.NAT ? goal : Goal.of(shape));
    } else if (answer == DataCase.CONS) {
      Cell element = machine.aside().pop();
      Cell tail = machine.aside().pop();
      if (last != null) {
        heap.lose(machine.aside().pop());
      }
      machine.aside().push(element);
      machine.aside().push(tail);
      aside.add(
          new Goal(Phase.ELEMENT, shape.kind() == Shape.Kind.STRING ? BYTE : shape.element(), 0));
      aside.add(Goal.of(shape));
    } else if (answer == DataCase.NIL) {
      turnElementsRound();
    }
    return answer != DataCase.MALFORMED;
  }

  /** At the end of a list, arranges for its first element to be read first. */
  private void turnElementsRound() {
    var elements = new ArrayList<Cell>();
    var goals = new ArrayList<Goal>();
    while (!aside.isEmpty() && aside.getLast().phase() == Phase.ELEMENT) {
      goals.add(Goal.of(aside.removeLast().shape()));
      elements.add(machine.aside().pop());
    }
    untouchedAside = Math.min(untouchedAside, aside.size() - 1);
    aside.addAll(goals);
    elements.forEach(machine.aside()::push);
  }
}
