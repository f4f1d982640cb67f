package lam.truffle.values;

import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.cost.Costs;
import lam.request.Glimpse;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.Remedy;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.view.names.GlimpseView;
import lam.view.names.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * All the runs that one call from another language leads to. When a foreign function reaches head
 * position, the run stops, the argument is evaluated, the function is called, and a new run
 * continues with its result.
 */
final class ForeignCall implements Host {
  /** A function that waits for its argument, and the terms that its result is applied to. */
  private record Waiting(Object function, List<Term> rest) {}

  /**
   * A host that calls no foreign function, so a run stops at one. {@link #finish} then makes the
   * calls from an explicit stack, without recursion.
   */
  private static final Host PASSIVE =
      new Host() {
        @Override
        public boolean ownsFreeNames() {
          return true;
        }
      };

  private final Guest guest;
  private final Span home;
  private final Settings settings;
  private final Encoder encoder;

  /** The transitions of the runs so far, and one for each function that was called. */
  private BigInteger steps = BigInteger.ZERO;

  ForeignCall(Guest guest, Span home, Settings settings) {
    this.guest = guest;
    this.home = home;
    this.settings = settings;
    encoder = new Encoder(guest, settings);
  }

  /** The value of a term applied to arguments. */
  Object apply(Term function, List<Object> arguments) {
    Term term = Terms.apply(function, arguments.stream().map(encoder::encode).toList());
    if (term.hasFreeName() && settings.machine().isByValue()) {
      throw new Fault(
          Fault.Kind.USAGE,
          "by value, an argument must be a term, a natural number, a boolean, a string or an array",
          "that machine runs closed terms only");
    }
    Program program = Program.of(term, home);
    Report report = run(program);
    Term result = report.requireResult();
    if (waiting(result, new ArrayList<>()) != null) {
      return finish(result);
    } else if (result instanceof Term.Free) {
      return LamValue.of(guest, result, home, settings);
    }
    var value =
        new LamValue(guest, result, home, settings, new LamValue.Run(program, settings, report));
    // The call n(f, x) should return the caller's own x when n is 0, although f is never called.
    Object own = encoder.metFunction() ? encoder.decode(result) : null;
    return own != null && Echo.fits(own) ? new Echo(own, value) : value;
  }

  /** Goes on from a term to its normal form or its data. */
  Report goOn(Term term, Settings how) {
    return guest.answers().run(Program.of(term, home), how, this);
  }

  @Override
  public boolean ownsFreeNames() {
    return true;
  }

  @Override
  public String show(Glimpse part) {
    Vocabulary vocabulary = Vocabulary.of(guest.reader().glossary(settings.machine()));
    return new GlimpseView(vocabulary, Printer.UNICODE).show(part);
  }

  @Override
  public boolean isFunction(Term.Free name) {
    return Encoder.function(name) != null;
  }

  /**
   * Under a binder of a normal form, the argument may have bound variables. It then has no value to
   * pass, and the call is left as it is.
   */
  @Override
  public @Nullable Term call(Term.Free function, Term argument) {
    return Encoder.hasOnlyForeignNames(argument)
        ? encoder.encodeResult(finish(new Term.App(function, argument, null)))
        : null;
  }

  private Report run(Program program) {
    Settings.Limits limits = settings.limits();
    BigInteger left = limits.maxSteps() == null ? null : limits.maxSteps().subtract(steps);
    var rest = new Settings.Limits(left, limits.maxSpace(), limits.cycleCheck());
    Report report = guest.answers().run(program, settings.weak(settings.machine(), rest), PASSIVE);
    Costs costs = report.costs();
    steps = costs == null ? steps : steps.add(costs.transitions());
    return report;
  }

  /**
   * The foreign function at the head of an application, or null. Adds the arguments to {@code
   * lastFirst}.
   */
  private static @Nullable Object waiting(Term term, List<Term> lastFirst) {
    Term head = term;
    for (; head instanceof Term.App app; head = app.function()) {
      lastFirst.add(app.argument());
    }
    return lastFirst.isEmpty() ? null : Encoder.function(head);
  }

  /** Calls the functions that a weak head normal form waits for. */
  private Object finish(Term stuck) {
    var calls = new ArrayDeque<Waiting>();
    Term term = stuck;
    while (true) {
      var arguments = new ArrayList<Term>();
      Object function = waiting(term, arguments);
      if (function != null) {
        Term first = arguments.removeLast();
        calls.push(new Waiting(function, arguments.reversed()));
        term = evaluate(first);
        continue;
      }
      Object own = encoder.decode(term);
      Object value = own != null ? own : LamValue.of(guest, term, home, settings);
      List<Term> rest = List.of();
      while (rest.isEmpty() && !calls.isEmpty()) {
        rest = calls.element().rest;
        value = execute(calls.pop().function, value);
      }
      if (rest.isEmpty()) {
        return value;
      }
      term = evaluate(Terms.apply(encoder.encodeResult(value), rest));
    }
  }

  private Term evaluate(Term term) {
    boolean isNormal = !(term instanceof Term.App) || waiting(term, new ArrayList<>()) != null;
    return isNormal ? term : run(Program.of(term, home)).requireResult();
  }

  private Object execute(Object function, Object argument) {
    steps = steps.add(BigInteger.ONE);
    BigInteger limit = settings.limits().maxSteps();
    if (limit != null && steps.compareTo(limit) > 0) {
      throw new Fault(Fault.Kind.LIMIT, "the step limit was reached", null)
          .offering(Remedy.MORE_STEPS);
    }
    try {
      return InteropLibrary.getUncached().execute(function, argument);
    } catch (ArityException _) {
      throw new Fault(
          Fault.Kind.INVALID,
          "a function that lam calls must take one argument",
          "one of two arguments takes the first, and gives a function that takes the second");
    } catch (InteropException _) {
      String message = "a function does not take the argument " + Members.display(argument);
      throw new Fault(Fault.Kind.INVALID, message, null);
    }
  }
}
