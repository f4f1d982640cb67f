package lam.launcher.scale;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lam.answer.ProgramReader;
import lam.answer.ProgramReader.Needs;
import lam.cost.MachineKind;
import lam.cost.MachineKind.Ability;
import lam.launcher.console.Action;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.CompareOption;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.GoalOptions;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ShareOption;
import lam.launcher.options.SourceOptions;
import lam.launcher.options.SourcesOptions;
import lam.request.Host;
import lam.request.Io;
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.request.Settings;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.InputFamilies;
import lam.view.names.Vocabulary;
import lam.view.scale.ComparisonView;
import lam.view.scale.ComparisonView.Series;
import lam.view.scale.ScaleView;
import lam.view.style.Prose;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam scale}. */
@Command(description = "Apply programs to growing inputs, and name how their costs grow.")
public final class ScaleCommand implements Action {
  @Mixin private SourcesOptions sources = new SourcesOptions();

  @Option(
      names = "--sizes",
      paramLabel = "LIST",
      description =
          "Such as 10,20,...,100. The default is 2,4,8,...,64, and under --as or --normalize 1,2,...,8.")
  private @Nullable String sizes;

  @Mixin private InputOptions inputs = new InputOptions();
  @Mixin private GoalOptions goal = new GoalOptions();
  @Mixin private MachineOptions machine = new MachineOptions();

  @Option(
      names = "--beside",
      paramLabel = "MACHINE",
      split = ",",
      description = "Also run on by-need, by-value, kam or space-kam, and show them side by side.")
  private List<MachineKind> beside = new ArrayList<>();

  @Mixin private CompareOption compare = new CompareOption();
  @Mixin private ShareOption share = new ShareOption();
  @Mixin private FormatOptions output = new FormatOptions();

  /**
   * One series of the comparison: a program on a machine, the function that runs it at a size, and
   * the attempt to bound it.
   */
  private record Plan(
      String source, MachineKind machine, IntFunction<ScaleView.Row> run, QuickProof proof) {}

  @Override
  public Status run(Session session) {
    Request request = machine.request();
    request.share = share.where();
    request.io = inputs.io();
    request.compare = compare.given;
    goal.fill(request);
    Settings settings = session.watchable(request.settings());
    Style style = output.tableStyle(false);
    // Computing a whole answer, such as 64!, can take far more work than reaching its weak head
    // normal form.
    List<Integer> list =
        Sizes.parse(sizes != null ? sizes : goal.isGiven() ? "1,2,...,8" : "2,4,8,...,64");
    List<MachineKind> machines = machines(request, session);
    var needs =
        new Needs(
            machines.contains(MachineKind.BY_VALUE) ? MachineKind.BY_VALUE : request.machine,
            goal.normalize);
    var plans = new ArrayList<Plan>();
    IntFunction<Term> input = null;
    InputFamilies family = InputFamilies.NONE;
    for (SourceOptions source : sources.all()) {
      ProgramReader.Source read = source.load(needs, session);
      ProgramReader reader = source.reader(session);
      if (input == null) {
        input = inputs.terms(reader, session);
        family = inputs.wholeFamily(reader);
      }
      for (MachineKind kind : machines) {
        Settings resolved = settings.on(kind).resolved(() -> reader.glossary(kind));
        Program function = reader.build(read.program(), kind);
        Vocabulary names = Vocabulary.of(reader.glossary(kind));
        plans.add(
            new Plan(
                source.title(),
                kind,
                runs(read, function, input, resolved, names, style, session),
                new QuickProof(function, family, resolved)));
      }
    }
    return output.write(
        session.console(),
        false,
        out ->
            plans.size() == 1
                ? alone(plans.getFirst(), list, style, session, out)
                : compare(plans, machines.size(), list, style, session, out));
  }

  private List<MachineKind> machines(Request request, Session session) {
    List<MachineKind> first = compare.given ? request.machine.compared() : List.of(request.machine);
    List<MachineKind> all = Stream.concat(first.stream(), beside.stream()).distinct().toList();
    if (all.size() > 1) {
      session.refuseTools(compare.given ? "--compare" : "--beside");
    }

    for (MachineKind kind : all) {
      String chosen = "the machine " + Keyword.of(kind);
      Request.refuse("--beside", chosen, all.size() > 1 ? kind.whyNo(Ability.SPACE) : null);
      request.checkMachine(kind, chosen);
    }
    return all;
  }

  private IntFunction<ScaleView.Row> runs(
      ProgramReader.Source read,
      Program function,
      IntFunction<Term> input,
      Settings settings,
      Vocabulary vocabulary,
      Style style,
      Session session) {
    Io io = inputs.io();
    return size -> {
      Program program =
          io == null
              ? Program.applied(function.term(), input.apply(size), function.home())
              : read.applied(List.of(input.apply(size)), io);
      Report report =
          session.ask(
              (requests, host) ->
                  requests.run(
                      program,
                      settings,
                      new Host.Polling(host.showing(vocabulary, style, List.of()))));
      return new ScaleView.Row(size, report, null);
    };
  }

  private ScaleView measure(
      Plan plan, List<Integer> list, String label, Style style, Session session) {
    List<ScaleView.Row> rows = Sizes.run(list, plan.run, label, session.console());
    return new ScaleView(rows, inputs.words(), plan.proof.over(rows, session), style);
  }

  private Status alone(Plan plan, List<Integer> list, Style style, Session session, Sink out) {
    ScaleView view = measure(plan, list, "", style, session);
    out.print(view.render());
    return Sizes.status(view.rows(), list);
  }

  private Status compare(
      List<Plan> plans, int machines, List<Integer> list, Style style, Session session, Sink out) {
    var series = new ArrayList<Series>();
    Status status = Status.DONE;
    // The KAM runs by name too, so beside it the Space KAM needs its own title.
    boolean areOrders =
        plans.stream().allMatch(it -> it.machine.hasNodes())
            && (compare.given || plans.stream().anyMatch(it -> it.machine.isByNeed()));
    for (Plan plan : plans) {
      var parts = new ArrayList<String>();
      if (plans.size() > machines) {
        parts.add(Prose.visible(plan.source));
      }
      if (machines > 1) {
        boolean isOrder = plan.machine.isByValue() || plan.machine.isByNeed() || areOrders;
        parts.add(isOrder ? plan.machine.order() : plan.machine.title());
      }
      String label = String.join(", ", parts);
      ScaleView view = measure(plan, list, label + ", ", style, session);
      series.add(new Series(plan.source, plan.machine, label, view));
      status = status.and(Sizes.status(view.rows(), list));
    }
    out.print(
        new ComparisonView(series, compare.given && areOrders && plans.size() == machines, style)
            .render());
    return status;
  }
}
