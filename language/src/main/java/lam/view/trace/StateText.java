package lam.view.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import lam.cost.ClosureView;
import lam.cost.MachineKind;
import lam.cost.StateView;
import lam.term.Notation;
import lam.term.Notation.Sign;
import lam.term.Printer;
import lam.term.Term;
import lam.view.trace.Environments.Entry;
import lam.view.trace.Environments.Named;
import org.jspecify.annotations.Nullable;

/** Writes the states of one run in the paper's notation. */
public final class StateText {
  /**
   * How much of a state is shown.
   *
   * @param term the constructors of the state's term
   * @param closure the constructors of a closure's term
   * @param entries the entries of an environment or a stack
   * @param pairs the pairs of the dump
   */
  public record Detail(int term, int closure, int entries, int pairs) {
    public static final Detail BRIEF = new Detail(24, 12, 4, 2);
    public static final Detail PAGE = new Detail(60, 30, Integer.MAX_VALUE, 0);
    public static final Detail FULL =
        new Detail(Printer.MAX_SIZE, Printer.MAX_SIZE, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /**
   * The parts of a state, and the definitions of the names that are new in it. Only by value is
   * there a dump.
   */
  public record Parts(
      String term,
      String environment,
      String stack,
      @Nullable String dump,
      List<String> definitions) {}

  private final Notation notation;
  private final Detail detail;
  private final boolean byValue;
  private final Environments environments = new Environments();

  private final Abbreviations abbreviations;

  /**
   * Terms show the {@code definitions} by name. With {@link Detail#FULL} there must be none, since
   * only the detail bounds the recursion that finds them.
   */
  public StateText(
      Notation notation, Detail detail, MachineKind machine, Map<String, Term> definitions) {
    byValue = machine.isByValue();
    abbreviations = new Abbreviations(definitions);
    this.notation = notation;
    this.detail = detail;
  }

  public Parts of(StateView state) {
    List<Entry> entries = environments.entries(state.environment());
    String stack = stack(byValue ? state.stackAboveDump() : state.stack());
    String dump = byValue ? dump(state) : null;
    Long number = environments.numberOf(entries);
    var definitions = new ArrayList<String>();
    environments
        .takeFresh()
        .forEach((n, list) -> definitions.add(name(n) + " = " + environment(list)));
    return new Parts(
        notation.term(
            abbreviations.inside(state.term(), detail.term),
            index -> Environments.nameOf(entries, index),
            detail.term),
        number != null ? name(number) : environment(entries),
        stack,
        dump,
        definitions);
  }

  private String stack(List<? extends ClosureView> closures) {
    return join(closures, closure -> closure(environments.name(closure)));
  }

  /**
   * Prints the dump. It does not say how many pairs are left out, since counting them at every
   * state would take quadratic time.
   */
  private String dump(StateView state) {
    int most = detail.pairs;
    List<StateView.Waiting> pairs = state.dump(most == Integer.MAX_VALUE ? most : most + 1);
    String shown =
        join(
            pairs.subList(0, Math.min(most, pairs.size())),
            pair ->
                "("
                    + closure(environments.name(pair.function()))
                    + ", "
                    + stack(pair.stack())
                    + ")");
    return pairs.size() > most
        ? shown + notation.sign(Sign.CONS) + notation.sign(Sign.ELLIPSIS)
        : shown;
  }

  private String name(long number) {
    return number == Environments.EMPTY
        ? notation.sign(Sign.EPSILON)
        : notation.numbered('e', number);
  }

  private String environment(List<Entry> entries) {
    return join(
        entries,
        entry ->
            "["
                + notation.name(entry.name())
                + notation.sign(Sign.BIND)
                + closure(entry.closure())
                + "]");
  }

  private String closure(Named closure) {
    String term =
        notation.term(
            abbreviations.in(closure.term(), detail.closure), closure::nameOf, detail.closure);
    return "(" + term + ", " + name(closure.environment()) + ")";
  }

  private <T> String join(List<T> items, Function<T, String> text) {
    return join(items, text, notation, detail);
  }

  static <T> String join(
      List<T> items, Function<T, String> text, Notation notation, Detail detail) {
    var joined =
        new StringJoiner(notation.sign(Sign.CONS)).setEmptyValue(notation.sign(Sign.EPSILON));
    int shown = Math.min(items.size(), detail.entries);
    for (int i = 0; i < shown; i++) {
      joined.add(text.apply(items.get(i)));
    }
    if (shown < items.size()) {
      joined.add(notation.sign(Sign.ELLIPSIS) + "(+" + (items.size() - shown) + ")");
    }
    return joined.toString();
  }
}
