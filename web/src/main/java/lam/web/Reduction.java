package lam.web;

import static lam.web.Playground.STYLE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import lam.answer.Answers;
import lam.cost.Costs;
import lam.request.Ending;
import lam.request.Glossary;
import lam.request.Host;
import lam.request.Request;
import lam.request.Steps;
import lam.rewriting.Rewriting;
import lam.rewriting.Strategy;
import lam.term.Fault;
import lam.term.Occurrence;
import lam.term.Remedy;
import lam.term.Term;
import lam.view.document.Fields;
import lam.view.names.Excerpt;
import lam.view.names.Vocabulary;
import lam.view.picture.Picture;
import lam.view.steps.RedexChoices;
import lam.view.steps.StepsView;
import lam.view.style.Format;
import lam.view.style.Marker;
import lam.view.style.Style;
import lam.write.Out;

/**
 * The reduction of the Steps, Tree and Diagram views: a strategy, and the redexes that were
 * clicked.
 */
final class Reduction {
  /** All terms are kept, so that the reader can move among them. None may be larger than this. */
  private static final int MAX_SIZE = 50_000;

  /** The most constructors of a line on the page when definitions are written out. */
  private static final int FULL_LINE = 300;

  /**
   * The most constructors of a download that elides nothing. Its text must fit the page's memory.
   */
  private static final long MAX_DOWNLOAD = 5_000_000;

  /** The warnings from reading the source, which are given again with each answer. */
  final List<Object> remarks;

  private final List<Object> key;
  private final Answers answers;
  private final PageHost host;
  private final Strategy strategy;
  private final Request request;
  private final boolean isFull;
  private final Vocabulary vocabulary;
  private final List<Steps.Step> steps = new ArrayList<>();
  private final Excerpt excerpt;
  private final Steps.End end;

  Reduction(PageQuestion question, Worksheet sheet, Answers answers, PageHost host) {
    key = key(question);
    this.answers = answers;
    this.host = host;
    strategy = Worksheet.choose(Strategy.class, question.getStrategy());
    isFull = question.isFull();
    request = sheet.request;
    request.eta = question.isEta();
    request.checkMachine(request.machine, PageWording.INSTANCE.name(request.machine));
    sheet.reader.expectExercise(List.of());
    Term term = sheet.program(true, false).term();
    Glossary glossary = sheet.glossary();
    vocabulary = Vocabulary.of(glossary);

    remarks = sheet.remarks();
    excerpt =
        isFull ? Excerpt.nameless(FULL_LINE) : new Excerpt(glossary.visible(), StepsView.BUDGET);
    int limit = Steps.USUAL_LIMIT.intValue();
    // A link may have choices that do not fit its text. Those are left out.
    for (String choice : question.getChoices().split(",", -1)) {
      String[] numbers = choice.split(":", -1);
      int step = numbers.length == 2 ? Integer.parseInt(numbers[0]) : -1;
      if (step >= steps.size() && step < limit) {
        term = follow(term, step, false).last().term();
        steps.removeLast();
        term = steps.size() == step ? choose(term, Integer.parseInt(numbers[1])) : term;
      }
    }
    end = follow(term, limit, true);
  }

  private static List<Object> key(PageQuestion question) {
    return List.of(
        question.getSource(),
        question.getInput(),
        question.getSample(),
        question.getInputKind(),
        question.getMachine(),
        question.getStrategy(),
        question.isEta(),
        question.isFull(),
        question.getChoices());
  }

  boolean isFor(PageQuestion question) {
    return key.equals(key(question));
  }

  private Steps rules(int most, boolean cycleCheck) {
    request.maxSteps = BigInteger.valueOf(most);
    request.cycleCheck = cycleCheck;
    return request.steps(strategy);
  }

  /** Adds the strategy's steps from a term, until the reduction has {@code until} steps or ends. */
  private Steps.End follow(Term term, int until, boolean cycleCheck) {
    int first = steps.size();
    Host bounded =
        new Host() {
          @Override
          public boolean proceed(Supplier<Costs> soFar) {
            return (steps.isEmpty() || steps.getLast().term().cappedSize() <= MAX_SIZE)
                && host.proceed(soFar);
          }
        };
    Steps.End last =
        answers.steps(
            term,
            rules(until - first, cycleCheck),
            bounded,
            it -> steps.add(new Steps.Step(steps.size(), it.term(), it.redex(), it.renamed())));
    return new Steps.End(last.ending(), steps.getLast(), first + last.earlier(), last.endless());
  }

  private Term choose(Term term, int position) {
    var rewriting = new Rewriting(term, strategy, request.eta);
    rewriting.choose(position);
    Occurrence redex = rewriting.redex();
    if (redex != null && rewriting.nextSize() <= Steps.MAX_SIZE) {
      steps.add(new Steps.Step(steps.size(), term, redex, rewriting.step()));
    }
    return rewriting.term();
  }

  private void show(StepsView view) {
    steps.forEach(view::add);
    view.end(end);
  }

  Fields lines() {
    var rows = new ArrayList<Object>();
    show(StepsView.rows(excerpt, rows));
    Term last = end.last().term();
    return new Fields()
        .put("lines", rows)
        .put("last", end.last().number())
        .put("halted", end.ending() == Ending.HALTED)
        .put("ending", ending())
        .put("names", end.ending() == Ending.HALTED ? vocabulary.names(last) : List.of());
  }

  private String ending() {
    long last = end.last().number();
    return switch (end.ending()) {
      case HALTED ->
          StepsView.reached(end, strategy, steps.stream().filter(Steps.Step::isEta).count());
      case CYCLE -> Objects.requireNonNull(end.whyStopped(strategy)).message();
      case STEP_LIMIT ->
          "the page shows %d steps".formatted(last)
              + (end.endless() == null ? "" : ", and the reduction never ends");
      default -> "the page stops at terms of more than 50,000 constructors";
    };
  }

  /** One term with its redexes, and its picture if one is asked for. */
  Fields term(PageQuestion question) {
    Steps.Step step = current(question);
    Fields fields =
        new RedexChoices(step.term(), step.redex(), excerpt, step.redex() == null, request.eta)
            .fields(STYLE.printer())
            .put("step", step.number())
            .put("last", end.last().number());
    if (!question.getPicture().isEmpty()) {
      Picture picture = Worksheet.choose(Picture.class, question.getPicture());
      try {
        var choices = new RedexChoices(step.term(), step.redex(), excerpt, true, request.eta);
        fields.put("svg", choices.svg(picture, STYLE.printer()));
      } catch (Fault tooLarge) {
        fields.put("undrawn", tooLarge.getMessage());
      }
    }
    return fields;
  }

  private Steps.Step current(PageQuestion question) {
    return steps.get(Math.clamp(question.getStep(), 0, steps.size() - 1));
  }

  /** The picture of the current term as a file. Without names, it is that of {@code lam expand}. */
  String svg(PageQuestion question, Picture picture, boolean withNames) {
    Term term = current(question).term();
    Term drawn = withNames ? new RedexChoices(term, null, excerpt, true, false).folded() : term;
    return picture.svg(drawn, Picture.Marks.NONE, STYLE.printer());
  }

  /** The steps as {@code lam steps --format latex} writes them. */
  String latex() {
    if (isFull && steps.stream().mapToLong(it -> it.term().cappedSize()).sum() > MAX_DOWNLOAD) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "without names these steps have more than " + MAX_DOWNLOAD + " constructors",
              null)
          .offering(Remedy.MORE_MEMORY);
    }
    var style = new Style(Format.LATEX, false);
    Steps rules = rules(Steps.USUAL_LIMIT.intValue(), true);
    return Out.text(
        out ->
            show(
                StepsView.of(
                    rules,
                    style,
                    Marker.BRACKETS,
                    isFull ? Excerpt.FULL : excerpt,
                    vocabulary,
                    out)));
  }
}
