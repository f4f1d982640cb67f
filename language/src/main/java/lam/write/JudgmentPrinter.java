package lam.write;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import lam.term.Names;
import lam.term.Notation;
import lam.term.Notation.Sign;
import lam.term.Printer;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Rule;
import lam.types.Type;
import lam.types.TypeContext;
import lam.types.TypeSystem;

/** Writes judgments: Γ ⊢ t : A, and those of environments, closures and states. */
public record JudgmentPrinter(
    Notation notation, Function<Type, String> types, int termBudget, UnaryOperator<Term> shown) {
  /** The most closures of a stack or an environment that a subject shows. */
  private static final int MAX_ENTRIES = 6;

  /** The most parts of a type that are shown when types get no names. */
  private static final int MAX_TYPE = 2000;

  /** The most variables shown of a context, unless terms are shown at greater length. */
  private static final int MAX_CONTEXT = 2000;

  /** A printer that shows each term unchanged. */
  public JudgmentPrinter(Notation notation, Function<Type, String> types, int termBudget) {
    this(notation, types, termBudget, term -> term);
  }

  /** A printer that gives no type a name, so that each judgment stands by itself. */
  public static JudgmentPrinter standalone(TypeSystem system, Notation notation, int termBudget) {
    var types = new TypePrinter(system, notation, TypePrinter.NEVER_NAME);
    return new JudgmentPrinter(notation, type -> types.full(type, MAX_TYPE), termBudget);
  }

  /**
   * Like {@link #standalone}, for a judgment of an untrusted certificate, which may be built to be
   * costly to print.
   */
  public static JudgmentPrinter hurried(
      TypeSystem system, Notation notation, int termBudget, UnaryOperator<Term> shown) {
    TypePrinter types = TypePrinter.hurried(system, notation);
    return new JudgmentPrinter(notation, type -> types.full(type, MAX_TYPE), termBudget, shown);
  }

  /** {@code scope} names the free variables of the term. */
  public String print(Derivation step, IntFunction<String> scope) {
    String below = TypeSystem.BY_VALUE.has(step.rule()) ? below(step) : "";
    return print(step, scope, notation.sign(Sign.TURNSTILE) + below);
  }

  /** The d of a judgment by value, as it stands after the turnstile. */
  public String below(Derivation step) {
    return notation.subscript(step.below().toString());
  }

  /** Prints a judgment with the given turnstile, which may carry weights. */
  public String print(Derivation step, IntFunction<String> scope, String turnstile) {
    if (step.rule() == Rule.ENV) {
      String gamma = context(step.context(), scopeOf(step));
      String type = gamma.isEmpty() ? notation.sign(Sign.EPSILON) : gamma;
      return turnstile + " " + environment(step, true) + " : " + type;
    } else if (step.rule().typesMachine()) {
      String subject = step.rule() == Rule.CL ? closure(step, true) : state(step);
      return turnstile + " " + subject + " : " + types.apply(step.type());
    }
    IntFunction<String> names = distinct(step, scope);
    String gamma = context(step.context(), names);
    String term = notation.term(shown.apply(step.term()), names, termBudget);
    return (gamma.isEmpty() ? "" : gamma + " ")
        + turnstile
        + " "
        + term
        + " : "
        + types.apply(step.type());
  }

  /** The names that a T-env step gives to de Bruijn indices. */
  public static IntFunction<String> scopeOf(Derivation env) {
    return index -> env.names().get(Arrays.binarySearch(env.context().domain(), index));
  }

  /**
   * Gives the free variables distinct names, since two may have the same name in a term that no
   * user wrote. Only the variables that are shown are looked for, because the whole term may be too
   * large to search.
   */
  private IntFunction<String> distinct(Derivation step, IntFunction<String> scope) {
    var seen = new TreeSet<Integer>();
    Arrays.stream(step.context().domain()).forEach(seen::add);
    // Only multi types leave free variables out of the context.
    if (step.term().reach() > 0 && TypeSystem.MULTI.has(step.rule())) {
      Printer.ASCII
          .eliding(termBudget)
          .print(
              step.term(),
              index -> {
                seen.add(index);
                return "x";
              });
    }
    int[] free = seen.stream().mapToInt(Integer::intValue).toArray();
    List<String> names = Names.distinct(Arrays.stream(free).mapToObj(scope).toList());
    return index -> names.get(Arrays.binarySearch(free, index));
  }

  /** The outermost variable comes first, as in the paper. */
  private String context(TypeContext gamma, IntFunction<String> names) {
    var text = new StringJoiner(", ");
    for (int i = gamma.length() - 1; i >= 0; i--) {
      if (gamma.length() - i > Math.max(termBudget, MAX_CONTEXT)) {
        return text.add(notation.sign(Sign.ELLIPSIS)).toString();
      }
      text.add(
          notation.name(names.apply(gamma.variable(i)))
              + notation.sign(Sign.HAS)
              + types.apply(gamma.type(i)));
    }
    return text.toString();
  }

  private String state(Derivation st) {
    Derivation env = st.premises().get(1);
    List<Derivation> stack = st.premises().subList(2, st.premises().size());
    return "(%s, %s, %s)"
        .formatted(
            notation.term(shown.apply(st.term()), scopeOf(env), termBudget),
            environment(env, true),
            join(stack.size(), i -> closure(stack.get(i), false)));
  }

  /** Environments inside closures are left out: the premises show them. */
  private String closure(Derivation cl, boolean open) {
    Derivation env = cl.premises().getFirst();
    return "("
        + notation.term(shown.apply(cl.term()), scopeOf(env), termBudget)
        + ", "
        + environment(env, open)
        + ")";
  }

  private String environment(Derivation env, boolean open) {
    if (!open && !env.premises().isEmpty()) {
      return notation.sign(Sign.ELLIPSIS);
    }
    return join(
        env.premises().size(),
        i ->
            "["
                + notation.name(env.names().get(i))
                + notation.sign(Sign.BIND)
                + closure(env.premises().get(i), false)
                + "]");
  }

  private String join(int count, IntFunction<String> entry) {
    var text =
        new StringJoiner(notation.sign(Sign.CONS)).setEmptyValue(notation.sign(Sign.EPSILON));
    IntStream.range(0, Math.min(count, MAX_ENTRIES)).mapToObj(entry).forEach(text::add);
    return (count > MAX_ENTRIES ? text.add(notation.sign(Sign.ELLIPSIS)) : text).toString();
  }
}
