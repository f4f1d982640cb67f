package lam.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lam.web.Playground.STYLE;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import lam.answer.Answers;
import lam.cost.Measure;
import lam.request.Bound;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Program;
import lam.request.Settings;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.BoundProof;
import lam.types.Family;
import lam.view.bound.BoundView;
import lam.view.document.Fields;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.write.BoundWriter;
import org.jspecify.annotations.Nullable;

/** The space for all inputs. */
record Bounds(Question question, Worksheet sheet, Answers requests, PageHost host) {
  /** A search keeps the states that it has seen, and a page has less memory than a process. */
  private static final long MAX_STATES = 5_000_000;

  /** The largest witness that is offered as an input. */
  private static final int MAX_INPUT = 2000;

  private Settings settings() {
    return Settings.DEFAULT.on(sheet.machine);
  }

  private Bound bound() {
    String name = question.getFamily();
    Family family = name.equals("none") ? null : Worksheet.choose(Family.class, name);
    if (family != null && family.isStream()) {
      sheet.requireStreams();
    }
    Program read = family == null ? sheet.applied(false, false) : sheet.alone(false);
    Program program = sheet.reader.build(read, sheet.machine);
    // The usual limit gives up early on runs that are seen to grow, and a given one does not.
    Bound bound = search(program, family, Bound.LIMIT_WHEN_GROWING);
    boolean grows = bound.witnesses().size() > 1;
    return bound.limit() == Ending.STEP_LIMIT && !grows
        ? search(program, family, MAX_STATES)
        : bound;
  }

  private Bound search(Program program, @Nullable Family family, long states) {
    var limits = new Settings.Limits(BigInteger.valueOf(states), null, true);
    return requests.bound(
        program, family, Settings.of(Measure.SIZES, limits).on(sheet.machine), host);
  }

  Fields answer() {
    Bound bound = bound();
    var view = new BoundView(bound, STYLE);
    var messages = new ArrayList<Object>();
    bound.warnings().forEach(warning -> messages.add(sheet.message("warning", warning)));
    Endless leak = bound.leak();
    if (leak != null && leak.piling() != null) {
      messages.add(
          sheet.message(
              "stop", new Diagnostic("closures of this code pile up", leak.piling(), null)));
    }
    boolean streams = bound.family() != null && bound.family().isStream();
    List<@Nullable String> inputs = new ArrayList<>();
    for (Bound.Witness run : bound.witnesses()) {
      Term input = run.input();
      boolean offered = input != null && !streams && input.cappedSize() <= MAX_INPUT;
      inputs.add(input != null && offered ? STYLE.printer().print(input) : null);
    }
    return new Fields()
        .put("verdict", Keyword.of(bound.verdict()))
        .put("space", bound.space() == null ? null : bound.space().toString())
        .put("sentence", view.verdict())
        .put(
            "evidence",
            bound.space() != null ? view.exactness() : inputs.size() > 1 ? view.rate() : null)
        .put("runs", view.runs().rows())
        .put("inputs", inputs)
        .put("holders", view.holders().rows())
        .put("messages", messages)
        .put("certified", bound.proof() != null);
  }

  String latex() {
    return new BoundView(bound(), new Style(Format.LATEX, false)).render();
  }

  String certificate() {
    Supplier<BoundProof> proof = bound().proof();
    if (proof == null) {
      String why = Objects.requireNonNullElse(Bound.whyNoProof(settings()), "only a bound has one");
      throw new Fault(Fault.Kind.INVALID, "there is no certificate: " + why, null);
    }
    var bytes = new ByteArrayOutputStream();
    BoundWriter.write(proof.get(), bytes);
    return new String(bytes.toByteArray(), UTF_8);
  }
}
