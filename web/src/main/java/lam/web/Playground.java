package lam.web;

import java.util.List;
import lam.answer.Answers;
import lam.machine.fused.Tuning;
import lam.run.Tools;
import lam.term.Fault;
import lam.view.document.Fields;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** All that the page's worker calls. */
public final class Playground {
  static final Style STYLE = new Style(Format.TEXT, false);

  /** A browser does not tell how full its heap is, so memos are dropped by the work done. */
  private static final Tools TOOLS =
      new Tools() {
        @Override
        public Tuning tuning() {
          return new Tuning("dropEvery=20000000", 0);
        }
      };

  /** Kept while the reader moves through its steps. */
  private static @Nullable Reduction reduction;

  /** Hears how far a long piece of work has got, as JSON. */
  @JSFunctor
  interface Listener extends JSObject {
    void progress(String json);
  }

  private Playground() {}

  /** TeaVM wants one. */
  public static void main(String[] arguments) {}

  /** The answer as JSON, with what there is to say about the text. */
  @JSExport
  public static String answer(Question question, Listener listener) {
    Answers requests = new Answers(TOOLS);
    var sheet = new Worksheet(question);
    var reply = new Fields();
    try {
      reply.put("answer", answer(question, sheet, requests, listener));
      reply.put("errors", List.of());
    } catch (Fault fault) {
      reply.put(
          "errors", fault.diagnostics().stream().map(it -> sheet.message("error", it)).toList());
    }
    return reply.put("remarks", sheet.remarks()).json(STYLE);
  }

  private static Fields answer(
      Question question, Worksheet sheet, Answers requests, Listener listener) {
    var host = new PageHost(listener);
    var runs = new Runs(question, sheet, requests, host);
    var bounds = new Bounds(question, sheet, requests, host);
    return switch (question.getAsk()) {
      case "read" -> sheet.outline();
      case "tests" -> new Tests(sheet, requests, listener).answer();
      case "result" -> runs.result();
      case "machine" -> runs.machine();
      case "bound" -> bounds.answer();
      case "steps" -> reduction(question, sheet, requests, host).lines();
      case "term" -> reduction(question, sheet, requests, host).term(question);
      case "steps.tex" -> file(reduction(question, sheet, requests, host).latex());
      case "result.tex" -> file(runs.latex());
      case "derivation.tex" -> file(runs.derivation());
      case "run.json" -> file(runs.certificate());
      case "bound.tex" -> file(bounds.latex());
      case "bound.json" -> file(bounds.certificate());
      default -> throw new IllegalArgumentException("no such question: " + question.getAsk());
    };
  }

  private static Reduction reduction(
      Question question, Worksheet sheet, Answers requests, PageHost host) {
    Reduction known = reduction;
    if (known == null || !known.answers(question)) {
      known = new Reduction(question, sheet, requests, host);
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
