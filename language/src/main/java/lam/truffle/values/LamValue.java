package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.cost.Figures;
import lam.request.Data;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Shape;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** A term as a polyglot value. If a run led to it, it also has that run's costs and derivation. */
@ExportLibrary(InteropLibrary.class)
public final class LamValue extends Members {
  /** Debuggers ask for the text all the time, so a huge term is elided. */
  private static final int SHOWN = 100_000;

  final Term term;
  private final Span home;

  private LamValue(
      Guest guest, Term term, Span home, @Nullable Program origin, @Nullable Report report) {
    super(guest);
    this.term = term;
    this.home = home;
    Supplier<String> text = () -> Printer.UNICODE.eliding(SHOWN).print(term);
    shownAs(text);
    lazy(
        "term",
        () ->
            term.cappedSize() > Report.MAX_RESULT_SIZE
                ? Nothing.VALUE
                : Printer.BACKSLASH.print(term));
    Costs costs = report == null ? null : report.costs();
    lazy("cost", () -> figure(guest, costs == null ? null : Figures.of(costs, false)));
    with(
        "derivation",
        origin == null || costs == null ? Nothing.VALUE : DerivationValue.of(guest, origin, costs));
    lazy("asNumber", decoding(Shape.Kind.NAT));
    lazy("asBoolean", decoding(Shape.Kind.BOOL));
    lazy("asList", decoding(Shape.Kind.LIST));
    lazy("asString", decoding(Shape.Kind.STRING));
    lazy("decode", new Method(guest, 1, arguments -> decode(Shape.parse(display(arguments[0])))));
    lazy("normalize", new Method(guest, 0, _ -> of(guest, result(goOn(true, null)), home)));
    lazy("toString", new Method(guest, 0, _ -> text.get()));
  }

  /** A term that has not run. A foreign value comes back as itself. */
  public static Object of(Guest guest, Term term, Span home) {
    return term instanceof Term.Free free && free.origin() instanceof Encoder.Foreign(Object value)
        ? value
        : new LamValue(guest, term, home, null, null);
  }

  /** The result of a run. */
  public static Object run(Guest guest, Program program, Settings settings) {
    Report report = guest.requests().run(program, settings, Host.NONE);
    Term result = result(report);
    return result instanceof Term.Free
        ? of(guest, result, program.home())
        : new LamValue(guest, result, program.home(), program, report);
  }

  private static Term result(Report report) {
    if (report.result() == null) {
      Diagnostic why = report.explain(report.why(), null);
      throw new Fault(Fault.Kind.LIMIT, why.message(), why.span(), why.hint());
    }
    return report.result();
  }

  private Method decoding(Shape.Kind kind) {
    return new Method(guest, 0, _ -> decode(Shape.of(kind)));
  }

  private Report goOn(boolean normalize, @Nullable Shape shape) {
    return guest
        .requests()
        .run(
            Program.of(term, home),
            Settings.DEFAULT.unmeasured().goingOn(normalize, shape),
            Host.NONE);
  }

  private Object decode(Shape shape) {
    Report report = goOn(false, shape);
    result(report);
    return convert(Objects.requireNonNull(report.value()));
  }

  private Object convert(Data data) {
    return switch (data) {
      case Data.Nat(long value) -> figure(guest, BigInteger.valueOf(value));
      case Data.Bool(boolean value) -> value;
      case Data.Text(String value) -> value;
      case Data.Items(List<Data> items) -> Items.of(items, this::convert);
      case Data.Normal(Term normal) -> of(guest, normal, home);
    };
  }

  @ExportMessage
  boolean isExecutable() {
    return true;
  }

  /** Runs this term applied to the arguments. */
  @ExportMessage
  @TruffleBoundary
  Object execute(Object[] arguments) {
    return LamException.guard(
        guest,
        () -> {
          Term call =
              Terms.apply(term, Arrays.stream(arguments).map(new Encoder()::encode).toList());
          return run(guest, Program.of(call, home), Settings.DEFAULT);
        });
  }
}
