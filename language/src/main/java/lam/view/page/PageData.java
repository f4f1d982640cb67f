package lam.view.page;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.cost.ClosureView;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.StateView;
import lam.request.Ending;
import lam.request.Program;
import lam.request.Report;
import lam.request.Requests.Sample;
import lam.request.SpaceProfile;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Proof;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.run.ProfileView;
import lam.view.run.ReportView;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.view.trace.StateText;
import lam.write.JudgmentPrinter;
import lam.write.NamedStep;
import lam.write.TypePrinter;
import org.jspecify.annotations.Nullable;

/** What the page shows, as the JSON that its script reads. Counts are strings, to stay exact. */
final class PageData {
  /** The most characters of one file that are shown. */
  private static final int MAX_SOURCE = 200_000;

  /** The most constructors that are shown of the result. */
  private static final int RESULT_BUDGET = 300;

  /** The most constructors of the term in a judgment, which should fit on one line. */
  private static final int TERM_BUDGET = 40;

  /** A type that is longer than this gets a name, and is spelled out once. */
  private static final int LONGEST_TYPE = 10;

  private final Program program;
  private final MachineKind machine;
  private final SpaceProfile profile;
  private final Style style;
  private final Map<SourceFile, Integer> files = new LinkedHashMap<>();
  private final Fields data = new Fields();
  private final List<Object> curves = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private String caption = "";

  PageData(Program program, MachineKind machine, SpaceProfile profile, Style style) {
    this.machine = machine;
    this.program = program;
    this.profile = profile;
    this.style = style;
    files.put(program.home().file(), 0);
  }

  void note(String text) {
    notes.add(text);
  }

  /** Sets the figures of another machine's run beside those of the page's own. */
  void compare(String name, Program other, Report report) {
    var table =
        new Grid("lll").row("", heading(title(machine), profile.report()), heading(name, report));
    table.row("outcome", profile.report().ending().outcome(), report.ending().outcome());
    List<List<String>> ours = new ReportView(profile.report(), program, style).costs().rows();
    List<List<String>> theirs = new ReportView(report, other, style).costs().rows();
    for (int i = 0; i < ours.size(); i++) {
      table.row(ours.get(i).getFirst(), ours.get(i).getLast(), theirs.get(i).getLast());
    }
    data.put("comparison", table.rows());
    if (report.ending() != Ending.HALTED) {
      note(
          "The second run ("
              + name
              + ") was cut short, and has its figures so far: "
              + Objects.requireNonNull(report.whyStopped()).message()
              + ".");
    }
  }

  private static String heading(String name, Report report) {
    return report.ending() == Ending.HALTED ? name : name + ", cut short";
  }

  /**
   * Adds a curve to the plot. The first curve is that of the page's own run.
   *
   * @param stretch how many transitions each sample stands for
   * @param whole whether the run ends where the curve does
   */
  void curve(String name, List<Sample> samples, long stretch, boolean whole) {
    if (curves.isEmpty()) {
      caption = caption(samples, stretch, whole);
    }
    curves.add(
        new Fields()
            .put("name", name)
            .put("states", samples.stream().map(Sample::state).toList())
            .put("sizes", samples.stream().map(sample -> sample.size().toString()).toList())
            .put("whole", whole)
            .map());
  }

  /**
   * The plot's caption. It says that the peak is the space, or the area the time, only if the
   * samples show it.
   */
  private String caption(List<Sample> samples, long stretch, boolean whole) {
    Report report = profile.report();
    Costs costs = Objects.requireNonNull(report.costs());
    List<BigInteger> sizes = samples.stream().map(Sample::size).toList();
    String text =
        stretch == 1
            ? "Each point is a state."
            : "Each point is the largest state of a stretch of " + stretch + " transitions.";
    if (!sizes.contains(costs.space())) {
      return text + " The curve ends before the run's peak.";
    } else if (report.ending() == Ending.CYCLE) {
      return text + " The run goes round for ever, and its space is the highest point.";
    } else if (!whole) {
      return text + " The run goes on beyond the curve. Its space so far is the highest point.";
    }
    BigInteger sum = sizes.stream().reduce(BigInteger.ZERO, BigInteger::add);
    return text
        + (stretch == 1 && sum.equals(costs.time())
            ? " The space is the highest point, and the time is the sum of all heights."
            : " The space is the highest point.");
  }

  /** Adds the derivation, and returns a consumer that adds the run's states for the stepper. */
  Consumer<StateView> stepper(TypedRun.Typed typing) {
    Map<Derivation, Integer> numbers = derivation(typing.proof());
    var text =
        new StateText(style.notation(), StateText.Detail.PAGE, MachineKind.SPACE_KAM, Map.of());
    var states = new ArrayList<Object>();
    data.put("states", states);
    return state -> {
      // A transition changes only the top of the stack, so the script rebuilds the rest from
      // earlier states. By value the dump lies beneath the stack: each entry is a waiting closure
      // and its own stack.
      List<? extends ClosureView> top = state.stack().subList(0, Math.min(1, state.stack().size()));
      StateText.Parts parts =
          text.of(new StateView(state.term(), state.environment(), top, state.size(), null, null));
      int number = states.size();
      states.add(
          new Fields()
              .put("term", parts.term())
              .put("environment", parts.environment())
              .put("height", state.stack().size())
              .put("top", parts.stack())
              .put("waits", !top.isEmpty() && top.getFirst().waits())
              .put("where", parts.definitions())
              .put("size", state.size().toString())
              .put("transition", state.next() == null ? null : state.next().key())
              .put("place", place(typing.place(number)))
              .put("step", numbers.get(typing.judgment(number).step()))
              .map());
    };
  }

  private Map<Derivation, Integer> derivation(Proof proof) {
    var types = new TypePrinter(proof.system(), style.notation(), LONGEST_TYPE);
    var judgments = new JudgmentPrinter(style.notation(), types::print, TERM_BUDGET);
    var numbers = new IdentityHashMap<Derivation, Integer>();
    var places = new ArrayList<>(List.of(NamedStep.rootOf(proof)));
    var steps = new ArrayList<Object>();
    for (int i = 0; i < places.size(); i++) {
      NamedStep place = places.get(i);
      numbers.put(place.step(), i);
      int first = places.size();
      places.addAll(place.premises());
      steps.add(
          new Fields()
              .put("rule", place.step().rule().label())
              .put("judgment", judgments.print(place.step(), place::name))
              .putAll(Weights.BOTH.of(place.step().weight(), proof.system()))
              .put("premises", IntStream.range(first, places.size()).boxed().toList())
              .map());
    }
    data.put("steps", steps).put("types", types.takeDefinitions(Integer.MAX_VALUE - 1));
    return numbers;
  }

  /** A span as the script takes it: the number of its file, its start and its end. */
  private @Nullable List<Integer> place(@Nullable Span span) {
    return span == null || span.start() >= MAX_SOURCE
        ? null
        : List.of(
            files.computeIfAbsent(span.file(), _ -> files.size()),
            span.start(),
            Math.min(span.end(), MAX_SOURCE));
  }

  private List<Object> shades(Stream<Map.Entry<Optional<Span>, Number>> counts) {
    return counts
        .<Object>map(
            it ->
                new Fields()
                    .put("place", place(it.getKey().orElse(null)))
                    .put("count", it.getValue().toString())
                    .map())
        .toList();
  }

  Fields finish() {
    Report report = profile.report();
    Term result = program.io() == null ? report.result() : null;
    Diagnostic stopped = report.whyStopped();
    var view = new ProfileView(profile, program, style);
    return data.put("title", program.home().file().name())
        .put("byValue", machine.isByValue())
        .put("result", result == null ? null : style.printer().eliding(RESULT_BUDGET).print(result))
        .put("stopped", stopped == null ? null : stopped.message())
        .put("costs", new ReportView(report, program, style).costs().rows())
        .put("peakAt", profile.peakAt().toString())
        .put("holders", view.holders(Integer.MAX_VALUE).rows())
        .put("keepers", view.keepers().rows())
        .put("definitions", view.definitions().rows())
        .put(
            "space",
            shades(
                profile.holders().stream()
                    .map(it -> Map.entry(Optional.ofNullable(it.span()), it.closures()))))
        .put(
            "work",
            shades(
                profile.work().stream()
                    .map(it -> Map.entry(Optional.ofNullable(it.span()), it.transitions()))))
        .put("curves", curves)
        .put("caption", caption)
        .put("notes", notes)
        .put("files", files.keySet().stream().map(PageData::file).toList());
  }

  private static Object file(SourceFile file) {
    String text = file.text();
    return new Fields()
        .put("name", file.name())
        .put("text", text.length() > MAX_SOURCE ? text.substring(0, MAX_SOURCE) + " …" : text)
        .map();
  }

  static String title(MachineKind machine) {
    return machine.isByValue() ? "by value" : machine.title();
  }
}
