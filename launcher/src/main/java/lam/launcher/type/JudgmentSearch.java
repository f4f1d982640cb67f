package lam.launcher.type;

import java.math.BigInteger;
import java.util.function.Function;
import lam.derive.Judgment;
import lam.derive.JudgmentReader;
import lam.derive.Recorder;
import lam.derive.Search;
import lam.launcher.console.Console;
import lam.launcher.console.Interrupt;
import lam.launcher.console.Status;
import lam.launcher.output.Fields;
import lam.launcher.output.Format;
import lam.launcher.output.Style;
import lam.read.Definitions;
import lam.read.SourceReader;
import lam.term.Diagnostic;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.types.Proof;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Derives a judgment that the user wrote, or tells why not. */
public record JudgmentSearch(Console console, Style style, @Nullable BigInteger maxSteps) {
  /** Gives the derivation to {@code writer}. Without a system, the judgment's indices choose it. */
  public Status derive(
      SourceFile text,
      @Nullable TypeSystem system,
      SourceReader reader,
      Definitions definitions,
      Function<Proof, Status> writer) {
    JudgmentReader.Read read = JudgmentReader.read(text, system, reader, definitions);
    console.tell(read.remarks());
    Judgment goal = read.judgment();
    long steps =
        maxSteps == null ? Recorder.USUAL_LIMIT : Exact.of(maxSteps).atMost(TypedRun.HIGHEST_LIMIT);
    Interrupt interrupt = console.interrupt();
    return switch (interrupt.during(() -> Search.derive(goal, steps, interrupt::check))) {
      case Search.Derived(Proof proof) -> writer.apply(proof);
      case Search.Underivable(String why) -> {
        tellJson(new Fields().put("derivable", false).put("reason", why));
        throw new Fault(Fault.Kind.INVALID, "the judgment has no derivation: " + why, null);
      }
      case Search.Undecided _ -> {
        tellJson(new Fields().put("outcome", "limit").put("limit", "steps").put("derivable", null));
        console.tell(
            "stopped",
            new Diagnostic(
                "no derivation was found in " + steps + " steps, and none was ruled out",
                null,
                "raise --max-steps; the term may also have no end"));
        yield Status.LIMIT;
      }
    };
  }

  private void tellJson(Fields fields) {
    if (style.format() == Format.JSON) {
      console.out().println(fields.json(style));
    }
  }
}
