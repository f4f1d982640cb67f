package lam.web;

import static lam.web.Playground.STYLE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import lam.answer.Answers;
import lam.cost.Costs;
import lam.request.Ending;
import lam.request.Glossary;
import lam.request.Host;
import lam.request.Steps;
import lam.rewriting.Rewriting;
import lam.rewriting.Strategy;
import lam.term.Fault;
import lam.term.Occurrence;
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
 * A reduction that follows a strategy, but for the steps at which the reader has chosen a redex.
 */
final class Reduction {
  /** All terms are kept, so that the reader can move among them. None may be larger than this. */
  private static final int MAX_SIZE = 50_000;

  /** The constructors of a line that has the definitions written out. */
  private static final int FULL_LINE = 300;

  /** What its reading had to say. */
  final List<Object> remarks;

  private final List<Object> key;
  private final Answers requests;
  private final PageHost host;
  private final Strategy strategy;
  private final boolean eta;
  private final Vocabulary vocabulary;
  private final List<Steps.Step> steps = new ArrayList<>();
  private final Excerpt excerpt;
  private final Steps.End end;

  Reduction(Question question, Worksheet sheet, Answers requests, PageHost host) {
    key = key(question);
    this.requests = requests;
    this.host = host;
    strategy = Worksheet.choose(Strategy.class, question.getStrategy());
    eta = question.isEta();
    sheet.reader.expectExercise(List.of());
    Term term = sheet.reader.build(sheet.applied(true, false), sheet.machine).term();
    Glossary glossary = sheet.glossary();
    vocabulary = Vocabulary.of(glossary);

    remarks = sheet.remarks();
    excerpt =
        question.isFull()
            ? Excerpt.nameless(FULL_LINE)
            : new Excerpt(glossary.visible(), StepsView.BUDGET);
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

  private static List<Object> key(Question question) {
    return List.of(
        question.getSource(),
        question.getInput(),
        question.getInputKind(),
        question.getMachine(),
        question.getStrategy(),
        question.isEta(),
        question.isFull(),
        question.getChoices());
  }

  boolean answers(Question question) {
    return key.equals(key(question));
  }

  private Steps rules(int most, boolean cycleCheck) {
    return new Steps(strategy, eta, BigInteger.valueOf(most), cycleCheck);
  }

  /** Adds the strategy's steps, up to the term of this number. */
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
        requests.steps(
            term,
            rules(until - first, cycleCheck),
            bounded,
            it -> steps.add(new Steps.Step(steps.size(), it.term(), it.redex(), it.renamed())));
    return new Steps.End(last.ending(), steps.getLast(), first + last.earlier(), last.loop());
  }

  private Term choose(Term term, int position) {
    var rewriting = new Rewriting(term, strategy, eta);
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
      case CYCLE ->
          "the reduction never ends: step %d has the term of step %d again"
              .formatted(last, end.earlier());
      case STEP_LIMIT ->
          "the page shows %d steps".formatted(last)
              + (end.loop() == null ? "" : ", and the reduction never ends");
      default -> "the page stops at terms of more than 50,000 constructors";
    };
  }

  /** One term with its redexes, and its picture if one is asked for. */
  Fields term(Question question) {
    Steps.Step step = steps.get(Math.clamp(question.getStep(), 0, steps.size() - 1));
    Fields fields =
        new RedexChoices(step.term(), step.redex(), excerpt, step.redex() == null)
            .fields(STYLE.printer())
            .put("step", step.number())
            .put("last", end.last().number());
    if (!question.getPicture().isEmpty()) {
      Picture picture = Worksheet.choose(Picture.class, question.getPicture());
      try {
        var choices = new RedexChoices(step.term(), step.redex(), excerpt, true);
        fields.put("svg", choices.svg(picture, STYLE.printer()));
      } catch (Fault tooLarge) {
        fields.put("undrawn", tooLarge.getMessage());
      }
    }
    return fields;
  }

  String latex() {
    var style = new Style(Format.LATEX, false);
    Steps rules = rules(steps.size(), true);
    return Out.text(
        out -> show(StepsView.of(rules, style, Marker.BRACKETS, excerpt, vocabulary::names, out)));
  }
}
