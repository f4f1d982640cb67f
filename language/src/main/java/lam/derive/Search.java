package lam.derive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lam.derive.Hypothesis.Stock;
import lam.derive.ShadowStore.Visit;
import lam.machine.nodes.Block;
import lam.request.Judgment;
import lam.request.Judgment.Derived;
import lam.request.Judgment.Outcome;
import lam.request.Judgment.Undecided;
import lam.request.Judgment.Underivable;
import lam.term.Exact;
import lam.term.FreeIndices;
import lam.term.Notation;
import lam.term.Size;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Equality;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import lam.types.TypeSystem;
import lam.write.Chain;
import lam.write.TypePrinter;
import org.jspecify.annotations.Nullable;

/**
 * Decides membership in the relational semantics, by searching for a derivation of a given
 * judgment.
 *
 * <p>The search runs the term with opaque closures for Γ and for the arguments of the type. Where
 * the machine would enter an opaque closure, the search chooses one element of that closure's
 * multiset, and uses it up. The element says how the closures on the stack are used, and each such
 * use is a further run. In the end, all multisets must be used up exactly. The choices are explored
 * by iterative deepening, so that an endless branch cannot hide a derivation.
 */
public final class Search {
  /** The most states of the first attempt. Judgments that people write seldom need a second. */
  private static final int FIRST_DEPTH = 1 << 12;

  /** How many parts of a type a message shows. */
  private static final int SHOWN = 30;

  private sealed interface Task {}

  private record Use(Shadow closure, Linear type) implements Task {}

  private record RequireUsedUp(List<Shadow> opaque) implements Task {}

  /**
   * A point to backtrack to: the state of the search there, and the elements that are still to try.
   */
  private record Choice(
      List<Shadow> stack, Chain<Task> agenda, int states, int taken, Iterator<Stock> others) {}

  private final Judgment judgment;
  private final TypeSystem system;
  private final Subject subject;
  private final Block code;
  private final Runnable poll;
  private final Equality equality = new Equality(_ -> false);
  private final TypePrinter types;
  private final Map<Shadow, Hypothesis> hypotheses = new WeakHashMap<>();
  private final List<Visit> states = new ArrayList<>();
  private final Map<Integer, Linear> assumed = new HashMap<>();
  private final List<Stock> taken = new ArrayList<>();
  private final ArrayDeque<Choice> choices = new ArrayDeque<>();
  private Chain<Task> agenda = new Chain<>();
  private long stepsLeft;
  private boolean wasCutOff;
  private int deepestFailure = -1;
  private Supplier<String> reason = () -> "";

  private Search(Judgment judgment, long steps, Runnable poll) {
    this.judgment = judgment;
    this.poll = poll;
    system = judgment.system();
    Term term = judgment.term();
    subject = new Subject(term, term instanceof Term.App app ? app : null, system);
    code =
        subject
            .nodes(Arrays.stream(FreeIndices.of(term)).mapToObj(judgment.names()::get).toList())
            .start();
    types = new TypePrinter(system, Notation.UNICODE, TypePrinter.NEVER_NAME);
    stepsLeft = steps;
  }

  /** {@code poll} is called now and then, and may throw to stop. */
  public static Outcome derive(Judgment judgment, long steps, Runnable poll) {
    String misfit = !judgment.system().hasIndices() ? null : misfit(judgment);
    return misfit != null ? new Underivable(misfit) : new Search(judgment, steps, poll).deepen();
  }

  /**
   * Why a judgment in closure types cannot be derived, if its form alone shows that. Otherwise
   * null.
   */
  private static @Nullable String misfit(Judgment judgment) {
    int[] free = FreeIndices.of(judgment.term());
    for (int i = 0; i < judgment.names().size(); i++) {
      boolean isFree = Arrays.binarySearch(free, i) >= 0;
      if (isFree != (i < judgment.context().length())) {
        return "closure types need dom Γ = fv t, and %s is %s"
            .formatted(
                judgment.names().get(i),
                isFree ? "free in the term but not in Γ" : "in Γ but not free in the term");
      }
    }
    Size index = Size.pointer(false).plus(judgment.context().size());
    return judgment.type() instanceof Multi multi && !multi.index().equals(index)
        ? "T-many and T-none give the index 1 + |Γ|, which is " + judgment.system().show(index)
        : null;
  }

  private Outcome deepen() {
    long steps = stepsLeft;
    for (long depth = FIRST_DEPTH; ; depth *= 2) {
      wasCutOff = false;
      Shadow whole = begin();
      if (attempt(depth)) {
        return new Derived(subject.proof(derivation(whole), judgment.names()));
      } else if (!wasCutOff) {
        return new Underivable(reason.get());
      } else if (stepsLeft < 0) {
        return new Undecided(steps);
      }
    }
  }

  private Derivation derivation(Shadow whole) {
    var run = new SearchRun(subject, states, assumed);
    Deriver deriver = subject.deriver();
    List<Derivation> steps = deriver.derive(run, poll);
    return judgment.type() instanceof Multi
        ? deriver.argument(
            subject.colouring.of(code.term(), code),
            run.uses(whole).stream().map(steps::get).toList(),
            whole::sizes)
        : steps.getFirst();
  }

  /** Puts the judgment on the agenda, and gives the closure of its term. */
  private Shadow begin() {
    states.clear();
    var context = new ArrayList<Shadow>();
    for (String name : judgment.names()) {
      Multi type = judgment.context().lookup(context.size());
      context.add(assume(name, type != null ? type : Multi.empty(Size.ZERO)));
    }
    var whole =
        new Shadow(
            code, Arrays.stream(code.freeIndices()).mapToObj(context::get).toList(), Size.ZERO);
    agenda = Chain.of(List.of(new RequireUsedUp(context)));
    switch (judgment.type()) {
      case Linear type -> require(whole, type);
      case Multi uses -> requireAll(whole, uses);
    }
    return whole;
  }

  private boolean attempt(long depth) {
    while (agenda.length() > 0) {
      Task task = agenda.get(0);
      agenda = agenda.pop();
      boolean done =
          switch (task) {
            case Use use -> run(use, depth);
            case RequireUsedUp(List<Shadow> opaque) -> opaque.stream().allMatch(this::isUsedUp);
          };
      if (!done && !chooseNext()) {
        return false;
      }
    }
    return true;
  }

  private Shadow assume(String name, Multi type) {
    var closure = new Shadow(null, List.of(), type.index());
    hypotheses.put(closure, new Hypothesis(name, type, equality));
    return closure;
  }

  private Hypothesis hypothesis(Shadow opaque) {
    return Objects.requireNonNull(hypotheses.get(opaque));
  }

  /**
   * Runs one use. Gives true at a final state. Gives false at the depth limit, or at an opaque
   * closure, for which it pushes a choice.
   */
  private boolean run(Use use, long depth) {
    var arguments = new ArrayList<Shadow>();
    Term term = use.closure.code().term();
    for (Multi argument : arguments(use.type)) {
      String name = "argument " + (arguments.size() + 1) + " of " + show(use.type);
      if (term instanceof Term.Lam lam) {
        name = lam.name();
        term = lam.body();
      }
      arguments.add(assume(name, argument));
    }
    agenda = agenda.push(new RequireUsedUp(arguments));
    var store = new ShadowStore(use.closure, arguments);
    for (; states.size() < depth; store.step()) {
      Visit state = store.visit();
      if (!state.isFinal() && !spend()) {
        break;
      }
      states.add(state);
      Shadow value = state.value();
      if (state.isFinal()) {
        return true;
      } else if (value != null && value.isOpaque()) {
        offer(store.stack(), hypothesis(value));
        return false;
      }
    }
    wasCutOff = true;
    return false;
  }

  private boolean spend() {
    if (stepsLeft % Deriver.POLL_EVERY == 0) {
      poll.run();
    }
    wasCutOff |= --stepsLeft < 0;
    return stepsLeft >= 0;
  }

  private void offer(List<Shadow> stack, Hypothesis head) {
    List<Size> sizes = stack.stream().map(closure -> closure.size).toList();
    Predicate<Stock> fits =
        stock -> arguments(stock.type).stream().map(Multi::index).toList().equals(sizes);
    List<Stock> fitting = head.available().stream().filter(fits).toList();
    if (fitting.isEmpty()) {
      boolean usedUp = head.stocks().stream().anyMatch(fits);
      fail(
          () ->
              "T-var needs %s to have a type of the form %s★, and %s"
                  .formatted(
                      head.name,
                      sizes.stream()
                          .map(k -> "[…]" + types.index(k) + " → ")
                          .collect(Collectors.joining()),
                      lacks(head, usedUp)));
    }
    choices.push(new Choice(stack, agenda, states.size(), taken.size(), fitting.iterator()));
  }

  /** Goes back to the latest choice that has another element to try, and takes that. */
  private boolean chooseNext() {
    while (!choices.isEmpty() && stepsLeft >= 0) {
      Choice choice = choices.element();
      states.subList(choice.states, states.size()).clear();
      while (taken.size() > choice.taken) {
        taken.removeLast().left++;
      }
      if (!choice.others.hasNext()) {
        choices.pop();
      } else if (choose(choice, choice.others.next())) {
        return true;
      }
    }
    return false;
  }

  private boolean choose(Choice choice, Stock stock) {
    agenda = choice.agenda;
    take(stock);
    assumed.put(states.size() - 1, stock.type);
    List<Multi> wanted = arguments(stock.type);
    List<Shadow> stack = choice.stack;
    for (int i = stack.size() - 1; i >= 0; i--) {
      if (!requireAll(stack.get(i), wanted.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean requireAll(Shadow closure, Multi uses) {
    for (Map.Entry<Linear, Exact> element : uses.elements().entrySet()) {
      for (long n = element.getValue().atMost(Long.MAX_VALUE); n > 0; n--) {
        if (!require(closure, element.getKey())) {
          return false;
        }
      }
    }
    return true;
  }

  /** Asks for one use of a closure at a type. */
  private boolean require(Shadow closure, Linear type) {
    if (!closure.isOpaque()) {
      agenda = agenda.push(new Use(closure, type));
      return true;
    }
    Hypothesis hypothesis = hypothesis(closure);
    Stock stock = hypothesis.stockOf(type);
    if (stock == null || stock.left == 0) {
      return fail(
          () ->
              "as an argument, %s needs the type %s, and %s"
                  .formatted(hypothesis.name, show(type), lacks(hypothesis, stock != null)));
    }
    take(stock);
    return true;
  }

  private String lacks(Hypothesis hypothesis, boolean usedUp) {
    return usedUp
        ? "other uses have taken all such elements of " + show(hypothesis.type)
        : show(hypothesis.type) + " has no such element";
  }

  private void take(Stock stock) {
    stock.left--;
    taken.add(stock);
  }

  private boolean isUsedUp(Shadow opaque) {
    Hypothesis hypothesis = hypothesis(opaque);
    List<Stock> left = hypothesis.available();
    return left.isEmpty()
        || fail(
            () ->
                "%s has the type %s, and no use of it takes the element %s"
                    .formatted(hypothesis.name, show(hypothesis.type), show(left.getFirst().type)));
  }

  /** Notes why a branch failed. The message reports the failure of the branch that got furthest. */
  private boolean fail(Supplier<String> why) {
    if (states.size() > deepestFailure) {
      deepestFailure = states.size();
      reason = why;
    }
    return false;
  }

  private static List<Multi> arguments(Linear type) {
    var arguments = new ArrayList<Multi>();
    for (Linear rest = type; rest instanceof Arrow arrow; rest = arrow.result()) {
      arguments.add(arrow.argument());
    }
    return arguments;
  }

  private String show(Type type) {
    return types.full(type, SHOWN);
  }
}
