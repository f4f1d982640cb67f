package lam.view.page;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import lam.view.Fields;
import lam.view.ProfileView;
import lam.view.ReportView;
import lam.view.Style;
import lam.view.Table;
import lam.view.Weights;
import lam.view.trace.StateText;
import lam.write.JudgmentPrinter;
import lam.write.NamedStep;
import lam.write.TypePrinter;
import org.jspecify.annotations.Nullable;

/** What the page shows, as the JSON that its script reads. Counts are strings, to stay exact. */
final class PageData {
  /** The most characters of one file that are shown. */
  private static final int MAX_SOURCE = 200_000;

  private static final int RESULT_BUDGET = 300;
  private static final int TERM_BUDGET = 40;
  private static final int LONGEST_TYPE = 10;
  private static final int TABLE_ROWS = 12;

  private final Program program;
  private final MachineKind machine;
  private final SpaceProfile profile;
  private final Style style;
  private final Map<SourceFile, Integer> files = new LinkedHashMap<>();
  private final Fields data = new Fields();
  private final List<Object> curves = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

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
    var table = new Table("lll").row("", title(machine), name);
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
              + ") has its figures so far: "
              + report.explain(report.why(), null).message()
              + ".");
    }
  }

  void curve(String name, List<Sample> samples) {
    curves.add(
        new Fields()
            .put("name", name)
            .put("states", samples.stream().map(Sample::state).toList())
            .put("sizes", samples.stream().map(sample -> sample.size().toString()).toList())
            .map());
  }

  /** Gives what takes the run's states in order, for the stepper. */
  Consumer<StateView> stepper(TypedRun.Typed typing) {
    Map<Derivation, Integer> numbers = derivation(typing.proof());
    var text = new StateText(style.notation(), StateText.Detail.PAGE, machine, Map.of());
    var states = new ArrayList<Object>();
    data.put("states", states);
    return state -> {
      StateText.Parts parts = text.of(state);
      int number = states.size();
      states.add(
          new Fields()
              .put("term", parts.term())
              .put("environment", parts.environment())
              .put("stack", parts.stack())
              .put("dump", parts.dump())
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

  /** A file's number, and two offsets into it. */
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
    Diagnostic stopped =
        report.ending() == Ending.HALTED ? null : report.explain(report.why(), null);
    var view = new ProfileView(profile, program, style, TABLE_ROWS);
    return data.put("title", program.home().file().name())
        .put("byValue", machine.isByValue())
        .put("result", result == null ? null : style.printer().eliding(RESULT_BUDGET).print(result))
        .put("stopped", stopped == null ? null : stopped.message())
        .put("costs", new ReportView(report, program, style).costs().rows())
        .put("peakAt", profile.peakAt().toString())
        .put("holders", view.holders(TABLE_ROWS).rows())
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
