package lam.view.page;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.cost.CellView;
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
import lam.term.Keyword;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Proof;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.run.ProfileView;
import lam.view.run.ReportView;
import lam.view.run.RetentionView;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.view.trace.CellNames;
import lam.view.trace.HeapText;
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
  private final List<Map<String, String>> compared = new ArrayList<>();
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
    if (compared.isEmpty()) {
      compared.add(column(title(machine), program, profile.report()));
    }
    compared.add(column(name, other, report));
    var table = new Grid("l".repeat(1 + compared.size()));
    // By need there is no time, so the rows are those of the column that has most.
    for (String row : Collections.max(compared, Comparator.comparingInt(Map::size)).keySet()) {
      table.row(row, compared.stream().map(it -> it.getOrDefault(row, "")).toList());
    }
    data.put("comparison", table.rows());
    if (report.ending() != Ending.HALTED) {
      note(
          (machine.isByNeed() ? "Another run (" : "The second run (")
              + name
              + ") was cut short, and has its figures so far: "
              + Objects.requireNonNull(report.whyStopped()).message()
              + ".");
    }
  }

  /** One run's cells of the comparison, by the names of their rows. */
  private Map<String, String> column(String name, Program run, Report report) {
    var column = new LinkedHashMap<String, String>();
    column.put("", report.ending() == Ending.HALTED ? name : name + ", cut short");
    column.put("outcome", report.ending().outcome());
    new ReportView(report, run, style)
        .costs()
        .rows()
        .forEach(row -> column.put(row.getFirst(), row.getLast()));
    return column;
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

  /**
   * Returns a consumer that adds the states of a run by need. Each has the top of its stack and the
   * cells that have changed, from which the script rebuilds the rest.
   */
  Consumer<StateView> heapStepper() {
    var text = new HeapText(style.notation(), StateText.Detail.PAGE, Map.of());
    var states = new ArrayList<Object>();
    data.put("states", states).put("steps", List.of()).put("types", List.of());
    return state -> {
      List<CellNames.Held> written = text.cells().advance(state).written();
      List<CellNames.Pointer> environment = text.cells().pointers(state);
      states.add(
          new Fields()
              .put("term", text.term(state))
              .put("environment", text.environment(environment))
              .put("height", state.stack().size())
              .put("top", state.stack().isEmpty() ? "" : text.stackEntry(state.stack().getFirst()))
              .put("size", state.size().toString())
              .put("transition", state.next() == null ? null : state.next().key())
              .put("place", place(state.term().span()))
              .put("pointers", pointers(environment))
              .putEach("written", written, cell -> cell(cell, text))
              .map());
    };
  }

  private static Fields cell(CellNames.Held cell, HeapText text) {
    return new Fields()
        .put("cell", cell.cell())
        .put("content", Keyword.of(cell.content()))
        .put("term", cell.content() == CellView.Content.EMPTY ? "" : text.term(cell))
        .put("pointers", pointers(cell.entries()));
  }

  private static List<List<Object>> pointers(List<CellNames.Pointer> entries) {
    return entries.reversed().stream().map(it -> List.<Object>of(it.name(), it.cell())).toList();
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
        .put("byNeed", machine.isByNeed())
        .put(
            "retention",
            profile.retention() == null ? null : new RetentionView(profile.retention()).sentence())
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
    return machine.isByValue() || machine.isByNeed() ? machine.order() : machine.title();
  }
}
