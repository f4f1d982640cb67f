package lam.analysis.frozen;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.ClosureView;
import lam.cost.Unread;
import lam.machine.Code;
import lam.machine.nodes.Block;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.PauseNode;
import lam.request.Shape;
import lam.term.DataType;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The successor relation on frozen states. A state is followed by the transitions of one block, or
 * by the cases of a hole. Where the machine stops, the walker does what a real run does to reach
 * its {@link Goal}: it goes under a binder, into an argument, or on to the next part of some data.
 */
public final class Walker {
  private static final Term NAME = new Term.Free("_", null, null);

  private final FrozenStore store;
  private final Holes holes;
  private final CodeTable table;
  private final Monitor monitor;

  /** By value, the decoded results. Equal results must be one term, so that their states repeat. */
  private final Map<ClosureView, Term> decoded = new IdentityHashMap<>();

  private long pauses;
  private long moves;

  /** Makes a walker that reads normal forms and data with the nodes of {@code table}. */
  public Walker(FrozenStore store, Holes holes, CodeTable table) {
    this(store, holes, table, Monitor.NONE);
  }

  /** Makes a walker that stops wherever the monitor finds an error. */
  public Walker(FrozenStore store, Holes holes, CodeTable table, Monitor monitor) {
    this.monitor = monitor;
    this.store = store;
    this.holes = holes;
    this.table = table;
  }

  public FrozenStore store() {
    return store;
  }

  /**
   * Tells how often the machine has stopped, which is each time that it finds a part of its answer.
   */
  public long pauses() {
    return pauses;
  }

  /** Gives the effort so far: the transitions, and the closures that were moved between them. */
  public long work() {
    return store.work() + moves;
  }

  /** Gives the closure of a term without free indices. */
  public FrozenClosure closed(Term term) {
    return store.closure(table.closed(term, Code.Role.PROGRAM), List.of());
  }

  /** Gives the free name that is passed to an abstraction to go under its binder. */
  public FrozenClosure name() {
    return closed(NAME);
  }

  /**
   * Gives the successors of a state. There are several only at a hole. There are none where the
   * work ends, with an answer or an error, or where a real machine would wait for input or output.
   */
  public List<FrozenState> next(FrozenState from) {
    moves++;
    Goal goal = monitor.check(from);
    if (goal == null) {
      return List.of();
    }
    FrozenState state =
        goal == from.goal()
            ? from
            : new FrozenState(from.focus(), from.stack(), from.aside(), goal);
    Block code = state.focus().code();
    List<Term> cases = code.term().hasFreeName() ? holes.cases(code.term()) : List.of();
    if (!cases.isEmpty()) {
      List<FrozenClosure> entries = state.focus().entries();
      var states = new ArrayList<FrozenState>();
      for (Term term : cases) {
        Block chosen = code.table().alike(code, term);
        states.add(state.with(store.closure(chosen, entries), state.stack()));
      }
      return states;
    }
    FrozenState next = run(state, null);
    if (next == null) {
      pauses++;
      next = goOn(state, code);
    }
    return next == null ? List.of() : List.of(next);
  }

  /**
   * Makes only the transitions from a state that has no hole to choose, or gives null if it has
   * none.
   */
  public @Nullable FrozenState run(FrozenState state, FrozenStore.@Nullable Onlooker onlooker) {
    return store.run(state, holes, onlooker);
  }

  /** Goes on towards the goal from a state in which the machine has stopped. */
  private @Nullable FrozenState goOn(FrozenState state, Block code) {
    if (state.goal().phase() == Goal.Phase.WEAK_HEAD || state.goal().phase() == Goal.Phase.OUTPUT) {
      return null;
    } else if (code.table() != table) {
      // By value: the Space KAM takes the result as a new program.
      return FrozenState.start(closed(ClosureView.decode(state.focus(), decoded)), state.goal());
    } else if (code.term() instanceof Term.Free) {
      return Unread.is(code.term()) ? null : atName(state);
    }
    return code.first() instanceof PauseNode ? null : atAbstraction(state);
  }

  private @Nullable FrozenState atAbstraction(FrozenState state) {
    return switch (state.goal().phase()) {
      case HEAD, NORMAL -> state.with(state.focus(), store.onto(name(), FrozenStack.EMPTY));
      case ASK -> begin(state.focus(), state.goal(), state.aside());
      case WEAK_HEAD, OUTPUT, ANSWER, ELEMENT, UNKNOWN -> null;
    };
  }

  private @Nullable FrozenState atName(FrozenState state) {
    List<FrozenClosure> arguments = state.stack().closures();
    moves += arguments.size();
    if (state.goal().phase() == Goal.Phase.ANSWER) {
      return answered(state, arguments);
    } else if (state.goal().phase() != Goal.Phase.NORMAL) {
      return null;
    }
    FrozenStack aside = state.aside();
    for (FrozenClosure argument : arguments.reversed()) {
      aside = store.aside(argument, Goal.NORMAL, aside);
    }
    return resume(aside);
  }

  /** Starts on the closure that was set aside last, or gives null if none is left. */
  private @Nullable FrozenState resume(FrozenStack aside) {
    return aside.isEmpty() ? null : begin(aside.top(), aside.goal(), aside.rest());
  }

  private @Nullable FrozenState begin(FrozenClosure closure, Goal goal, FrozenStack aside) {
    if (goal.phase() == Goal.Phase.NORMAL) {
      return new FrozenState(closure, FrozenStack.EMPTY, aside, goal);
    } else if (goal.phase() == Goal.Phase.UNKNOWN) {
      return null;
    }
    Shape shape = Objects.requireNonNull(goal.shape());
    List<Term> cases = CaseNames.of(shape);
    FrozenStack names = FrozenStack.EMPTY;
    for (Term name : cases.reversed()) {
      names = store.onto(closed(name), names);
    }
    return new FrozenState(closure, names, aside, new Goal(Goal.Phase.ANSWER, goal.shape()));
  }

  /** Goes on from data that has come to one of its two names, as {@code Decoder} does. */
  private @Nullable FrozenState answered(FrozenState state, List<FrozenClosure> arguments) {
    Shape shape = Objects.requireNonNull(state.goal().shape());
    if (shape.kind() == Shape.Kind.DECLARED) {
      return constructed(state, shape, arguments);
    }
    // Only a pair is told by its last argument. To read more would narrow a proof's pattern.
    Term last =
        arguments.size() == DataCase.PAIR_ARGUMENTS ? arguments.getLast().code().term() : null;
    return switch (DataCase.of(shape.kind(), state.focus().code().term(), arguments.size(), last)) {
      case TRUE, FALSE, ZERO -> resume(state.aside());
      // The predecessor in a Church numeral has both names already.
      case SUCCESSOR ->
          shape.kind() == Shape.Kind.NAT
              ? state.with(arguments.getFirst(), FrozenStack.EMPTY)
              : begin(arguments.getFirst(), state.goal(), state.aside());
      case CONS -> atCons(state, shape, arguments);
      case NIL -> atNil(state.aside());
      case MALFORMED -> null;
    };
  }

  /** Sets the fields of declared data aside, and goes on with the first. */
  private @Nullable FrozenState constructed(
      FrozenState state, Shape shape, List<FrozenClosure> fields) {
    DataType.Constructor made =
        CaseNames.constructor(shape.type(), state.focus().code().term(), fields.size());
    if (made == null) {
      return null;
    }
    FrozenStack aside = state.aside();
    for (int i = fields.size() - 1; i >= 0; i--) {
      aside = store.aside(fields.get(i), Goal.of(shape.fields(made.index()).get(i)), aside);
    }
    return resume(aside);
  }

  /** Sets a list's element aside, and goes on with its tail. */
  private @Nullable FrozenState atCons(FrozenState state, Shape list, List<FrozenClosure> parts) {
    var element =
        new Goal(Goal.Phase.ELEMENT, list.kind() == Shape.Kind.STRING ? Goal.BYTE : list.element());
    return begin(parts.get(1), state.goal(), store.aside(parts.get(0), element, state.aside()));
  }

  /** Reverses the elements that a list has set aside, so that its first is decoded first. */
  private @Nullable FrozenState atNil(FrozenStack lastFirst) {
    var elements = new ArrayList<FrozenStack>();
    FrozenStack aside = lastFirst;
    for (; !aside.isEmpty() && aside.goal().phase() == Goal.Phase.ELEMENT; aside = aside.rest()) {
      elements.add(aside);
    }
    if (!aside.isEmpty() && aside.goal().phase() == Goal.Phase.UNKNOWN) {
      return null;
    }
    moves += elements.size();
    for (FrozenStack element : elements) {
      aside = store.aside(element.top(), Goal.of(element.goal().shape()), aside);
    }
    return resume(aside);
  }
}
