package lam.rewriting;

import java.util.ArrayDeque;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A bottom-up rewrite of a term as a tree, from left to right and with an explicit stack. {@code
 * binders} is the number of abstractions between the root and the current subterm.
 */
abstract class Rebuilder {
  private record Task(Term term, int binders, boolean hasParts) {}

  /**
   * The replacement for a subterm, or null to descend into it. A variable must have a replacement.
   */
  abstract @Nullable Term enter(Term term, int binders);

  Term abstraction(Term.Lam lam, Term body, int binders) {
    return body == lam.body() ? lam : new Term.Lam(lam.name(), body, lam.span());
  }

  Term application(Term.App app, Term function, Term argument) {
    return function == app.function() && argument == app.argument()
        ? app
        : new Term.App(function, argument, app.span());
  }

  final Term rebuild(Term root) {
    var tasks = new ArrayDeque<Task>();
    var done = new ArrayDeque<Term>();
    tasks.push(new Task(root, 0, false));
    while (!tasks.isEmpty()) {
      Task task = tasks.pop();
      if (!task.hasParts) {
        Term whole = enter(task.term, task.binders);
        if (whole != null) {
          done.push(whole);
        } else {
          divide(task, tasks);
        }
      } else if (task.term instanceof Term.Lam lam) {
        done.push(abstraction(lam, done.pop(), task.binders));
      } else {
        Term argument = done.pop();
        done.push(application((Term.App) task.term, done.pop(), argument));
      }
    }
    return done.pop();
  }

  private static void divide(Task task, ArrayDeque<Task> tasks) {
    tasks.push(new Task(task.term, task.binders, true));
    if (task.term instanceof Term.App app) {
      tasks.push(new Task(app.argument(), task.binders, false));
      tasks.push(new Task(app.function(), task.binders, false));
    } else {
      tasks.push(new Task(((Term.Lam) task.term).body(), task.binders + 1, false));
    }
  }
}
