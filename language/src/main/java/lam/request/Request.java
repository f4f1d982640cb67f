package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import lam.cost.MachineKind;
import lam.cost.MachineKind.Ability;
import lam.cost.Measure;
import lam.cost.Share;
import lam.rewriting.Strategy;
import lam.term.Fault;
import lam.term.Remedy;
import lam.term.Span;
import lam.types.InputFamilies;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * What a user has asked for, as a form that every front end fills in: the command line from its
 * flags, the REPL from {@code :set}, a script from {@code using}, and the playground from its
 * controls. The fields mean what the command line's options of the same names mean.
 *
 * <p>The methods turn the form into the settings of a run. They are the one place that knows which
 * choices go together, and they name a conflict in the front end's own {@link Wording}.
 */
public final class Request {

  /** The choices that can conflict with others, and so need a name in a message. */
  public enum Option {
    SPLIT,
    SHARE,
    NO_COST,
    MAX_SPACE,
    NORMALIZE,
    AS,
    ETA,
    IO,
    INPUTS,
    COMPARE
  }

  public MachineKind machine = MachineKind.SPACE_KAM;
  public boolean split;
  public Share share = Share.WHERE_IT_PAYS;
  public boolean noCost;
  public @Nullable BigInteger maxSteps;
  public @Nullable BigInteger maxSpace;
  public boolean cycleCheck = true;
  public boolean normalize;
  public boolean eta;
  public @Nullable Shape as;

  /** Whether the program runs both by name and by value. */
  public boolean compare;

  /** The texts of the terms that the program is applied to. */
  public List<Span> arguments = List.of();

  /** The unit of input and output. If there are arguments and no family, the last is the stream. */
  public @Nullable Io io;

  /** For a bound: the inputs that the program gets after its arguments. */
  public InputFamilies inputs = InputFamilies.NONE;

  private final Wording wording;

  public Request(Wording wording) {
    this.wording = wording;
  }

  /** Starts from the machine, the measure, the sharing and the limits of earlier settings. */
  public Request(Wording wording, Settings earlier) {
    this(wording);
    machine = earlier.machine();
    split = earlier.measure() == Measure.SPLIT_SIZES;
    share = earlier.share();
    maxSteps = earlier.limits().maxSteps();
    maxSpace = earlier.limits().maxSpace();
    cycleCheck = earlier.limits().cycleCheck();
  }

  /** The settings of a run or of the search for a bound. Throws a fault if two choices conflict. */
  public Settings settings() {
    if (inputs.count() > 0 && io != null && io.family() != inputs.output()) {
      throw conflict(wording.name(Option.INPUTS), wording.name(Option.IO), "each names the inputs")
          .offering(Remedy.NO_STREAM);
    }
    exclude(noCost && split, Option.SPLIT, Option.NO_COST, "it measures");
    exclude(noCost && maxSpace != null, Option.MAX_SPACE, Option.NO_COST, "it measures");
    checkMachine(machine, wording.name(machine));
    if (share == Share.EVERYWHERE) {
      require(Ability.SHARING, wording.name(Option.SHARE));
    }
    if (compare) {
      requireNodes(wording.name(Option.COMPARE), "it runs space-kam and by-value");
      checkMachine(MachineKind.BY_VALUE, wording.name(Option.COMPARE));
    }
    exclude(hasOutput() && normalize, Option.NORMALIZE, Option.IO, "the result is the output");
    exclude(hasOutput() && as != null, Option.AS, Option.IO, "the result is the output");
    if (eta && !normalize) {
      throw new Fault(
          Fault.Kind.USAGE,
          wording.name(Option.ETA) + " needs " + wording.name(Option.NORMALIZE),
          "its steps start from the normal form");
    }
    Measure measure = noCost ? Measure.NOTHING : Measure.of(split);
    return new Settings(machine, measure, share, limits(), normalize, eta, as);
  }

  public Settings.Limits limits() {
    return new Settings.Limits(maxSteps, maxSpace, cycleCheck);
  }

  /** The settings of a reduction by substitution. Unlike a run, it always has a step limit. */
  public Steps steps(Strategy strategy) {
    return new Steps(
        strategy, eta, Objects.requireNonNullElse(maxSteps, Steps.USUAL_LIMIT), cycleCheck);
  }

  /** The types whose weights are this machine's costs, or closure types for weak head reduction. */
  public TypeSystem typeSystem() {
    if (machine.isByNeed()) {
      require(Ability.TYPES, "typing");
    }
    MachineKind typed = machine.has(Ability.TYPES) ? machine : MachineKind.SPACE_KAM;
    if (split) {
      refuse(
          "typing",
          wording.name(machine) + " " + wording.name(Option.SPLIT),
          TypeSystem.of(typed, false).orElseThrow().whyNo(TypeSystem.Ability.SPLIT));
    }
    return TypeSystem.of(typed, split).orElseThrow();
  }

  /** Whether the program's input is a stream that the front end supplies. */
  public boolean readsStream() {
    return io != null && inputs.count() == 0 && arguments.isEmpty();
  }

  private boolean hasOutput() {
    return io != null || inputs.output() != null;
  }

  /**
   * Refuses a machine that cannot run or measure as asked. Sharing changes no figure, so a second
   * machine need not have it.
   *
   * @param chosenAs the choice that brought this machine into the request
   */
  public void checkMachine(MachineKind kind, String chosenAs) {
    if (split) {
      refuse(wording.name(Option.SPLIT), chosenAs, kind.whyNo(Ability.SPLIT));
    }
    if (maxSpace != null) {
      refuse(wording.name(Option.MAX_SPACE), chosenAs, kind.whyNo(Ability.SPACE));
    }

    String whyNoStreams = kind.whyNo(Ability.IO);
    if (hasOutput() && whyNoStreams != null) {
      throw conflict(wording.name(Option.IO), chosenAs, whyNoStreams)
          .offering(Remedy.CALL_BY_NAME)
          .offering(Remedy.TERM_INPUT);
    }
  }

  /** Refuses {@code what} if it needs an ability that the machine lacks. */
  public void require(Ability ability, String what) {
    refuse(what, wording.name(machine), machine.whyNo(ability));
  }

  /** Refuses {@code what} on a machine that does not run as nodes: the KAM, or reduction. */
  public void requireNodes(String what, String reason) {
    refuse(wording.name(machine), what, machine.hasNodes() ? null : reason);
  }

  private void exclude(boolean both, Option one, Option other, String reason) {
    if (both) {
      throw conflict(wording.name(one), wording.name(other), reason);
    }
  }

  /** Refuses a pair of choices if there is a reason against it. */
  public static void refuse(String one, String other, @Nullable String reason) {
    if (reason != null) {
      throw conflict(one, other, reason);
    }
  }

  private static Fault conflict(String one, String other, String reason) {
    return new Fault(Fault.Kind.USAGE, one + " does not go with " + other, reason);
  }
}
