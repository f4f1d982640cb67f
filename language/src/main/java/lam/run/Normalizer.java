package lam.run;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.machine.Closure;
import lam.term.Term;

/**
 * Normal forms, by the same machine. At an abstraction it goes on with a free name for the
 * argument; at a free name it normalises the arguments in turn. That is normal order, so the
 * machine's β transitions are its β steps, but for those that only went under a binder.
 */
final class Normalizer {
  /** The origin of the free name that stands for the binder under {@code binders} others. */
  private record Level(int binders) {}

  private sealed interface Task {}

  /** The closure that was set aside last. */
  private record Normalize(int binders) implements Task {}

  private record Abstract(String name) implements Task {}

  private record Apply() implements Task {}

  private static final Apply APPLY = new Apply();

  private final SpaceKamMachine machine;
  private final Driver driver;
  private final ArrayDeque<Task> tasks = new ArrayDeque<>();
  private final List<Closure> variables = new ArrayList<>();
  private final List<Term> indices = new ArrayList<>();
  private long bindersEntered;

  Normalizer(SpaceKamMachine machine, Driver driver) {
    this.machine = machine;
    this.driver = driver;
  }

  /** The normal form of the closure that was set aside last. */
  Term normalizeNext() {
    machine.resume();
    return normalizeState();
  }

  /** The normal form of the machine's current state. */
  Term normalizeState() {
    var done = new ArrayDeque<Term>();
    done.push(head(0));
    while (!tasks.isEmpty()) {
      switch (tasks.pop()) {
        case Normalize(int binders) -> {
          machine.resume();
          done.push(head(binders));
        }
        case Abstract(String name) -> done.push(new Term.Lam(name, done.pop(), null));
        case Apply() -> {
          Term argument = done.pop();
          done.push(new Term.App(done.pop(), argument, null));
        }
      }
    }
    return done.pop();
  }

  /** Runs to the head normal form. Gives its head variable, and leaves the rest as tasks. */
  private Term head(int outerBinders) {
    int binders = outerBinders;
    while (driver.run()) {
      tasks.push(new Abstract(((Term.Lam) machine.focus()).name()));
      machine.push(variable(binders++));
      bindersEntered++;
    }
    for (int arguments = machine.setAside(); arguments > 0; arguments--) {
      tasks.push(APPLY);
      tasks.push(new Normalize(binders));
    }
    return machine.focus() instanceof Term.Free free && free.origin() instanceof Level level
        ? indices.get(binders - 1 - level.binders)
        : machine.focus();
  }

  private Closure variable(int level) {
    if (level == variables.size()) {
      variables.add(machine.close(new Term.Free("_", null, new Level(level))));
      indices.add(new Term.Var(level, null));
    }
    return variables.get(level);
  }

  /** The β steps of normal order that the machine has made so far. */
  BigInteger beta() {
    return machine.costs().beta().subtract(BigInteger.valueOf(bindersEntered));
  }
}
