package lam.web;

import java.util.List;
import lam.answer.Answers;
import lam.machine.fused.Tuning;
import lam.run.Tools;
import lam.term.Fault;
import lam.view.document.Fields;
import lam.view.picture.Picture;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** The entry point of the WebAssembly module: the page's workers call {@link #answer}. */
public final class Playground {
  static final Style STYLE = new Style(Format.TEXT, false);

  /** A search keeps the states that it has seen, and a page has less memory than a process. */
  private static final long MAX_STATES = 5_000_000;

  /**
   * A browser does not tell how full its heap is, so memos are dropped and searches end after a
   * fixed amount of work.
   */
  private static final Tools TOOLS =
      new Tools() {
        @Override
        public Tuning tuning() {
          return new Tuning("dropEvery=20000000", 0);
        }

        @Override
        public long maxStates() {
          return MAX_STATES;
        }
      };

  /** The last reduction, which is kept so that moving through its steps does not repeat it. */
  private static @Nullable Reduction reduction;

  /** Receives the progress of a long run, as JSON. */
  @JSFunctor
  interface Listener extends JSObject {
    void progress(String json);
  }

  private Playground() {}

  /** TeaVM requires a main method, although the page never calls it. */
  public static void main(String[] arguments) {}

  /** Answers a question as JSON, together with the errors and warnings about the source. */
  @JSExport
  public static String answer(PageQuestion question, Listener listener) {
    Answers answers = new Answers(TOOLS);
    var sheet = new Worksheet(question);
    var reply = new Fields();
    try {
      reply.put("answer", answer(question, sheet, answers, listener));
      reply.put("errors", List.of());
    } catch (Fault fault) {
      reply.put(
          "errors", fault.diagnostics().stream().map(it -> sheet.message("error", it)).toList());
    }
    return reply.put("remarks", sheet.remarks()).json(STYLE);
  }

  private static Fields answer(
      PageQuestion question, Worksheet sheet, Answers answers, Listener listener) {
    var host = new PageHost(listener);
    var runs = new RunAnswers(question, sheet, answers, host);
    var bounds = new BoundAnswers(question, sheet, answers, host);
    return switch (question.getAsk()) {
      case "read" -> sheet.outline();
      case "tests" -> new TestAnswers(sheet, answers, listener).answer();
      case "result" -> runs.result();
      case "machine" -> runs.machine();
      case "bound" -> bounds.answer();
      case "steps" -> reduction(question, sheet, answers, host).lines();
      case "term" -> reduction(question, sheet, answers, host).term(question);
      case "steps.tex" -> file(reduction(question, sheet, answers, host).latex());
      case "tree.svg" ->
          file(reduction(question, sheet, answers, host).svg(question, Picture.TREE, false));
      case "named-tree.svg" ->
          file(reduction(question, sheet, answers, host).svg(question, Picture.TREE, true));
      case "tromp.svg" ->
          file(reduction(question, sheet, answers, host).svg(question, Picture.TROMP, false));
      case "result.tex" -> file(runs.latex());
      case "derivation.tex" -> file(runs.derivation());
      case "run.json" -> file(runs.certificate());
      case "bound.tex" -> file(bounds.latex());
      case "bound.json" -> file(bounds.certificate(false));
      case "bound-growth.json" -> file(bounds.certificate(true));
      default -> throw new IllegalArgumentException("no such question: " + question.getAsk());
    };
  }

  private static Reduction reduction(
      PageQuestion question, Worksheet sheet, Answers answers, PageHost host) {
    Reduction known = reduction;
    if (known == null || !known.isFor(question)) {
      known = new Reduction(question, sheet, answers, host);
      reduction = known;
    } else {
      sheet.remarks().addAll(known.remarks);
    }
    return known;
  }

  private static Fields file(String text) {
    return new Fields().put("text", text);
  }
}
