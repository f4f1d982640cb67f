package lam.truffle.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.answer.EndlessCertificate;
import lam.cost.Extent;
import lam.cost.Figures;
import lam.cost.MachineKind;
import lam.inputs.Families;
import lam.request.BoundReport;
import lam.request.Data;
import lam.request.Glossary;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.request.Settings;
import lam.request.Shape;
import lam.request.Steps;
import lam.request.Verdict;
import lam.rewriting.Strategy;
import lam.term.DataType;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.types.InputFamilies;
import lam.view.names.Vocabulary;
import lam.view.run.DataView;
import lam.view.run.ReportView;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** A term as a polyglot value. If a run led to it, it also has that run's costs and derivation. */
@ExportLibrary(InteropLibrary.class)
public final class LamValue extends Members {
  /** The most constructors that are displayed. Debuggers ask for the text of a value constantly. */
  private static final int SHOWN = 100_000;

  private final Term term;
  private final Span home;

  /** The settings of each run that starts from this value. */
  private final Settings settings;

  private final @Nullable Run run;
  private @Nullable Term byValue;

  /** The run that led to a value. */
  record Run(Program program, Settings settings, Report report) {}

  LamValue(Guest guest, Term term, Span home, Settings settings, @Nullable Run run) {
    super(guest);
    this.term = term;
    this.home = home;
    this.settings = settings;
    this.run = run;
    Supplier<String> text = () -> Printer.UNICODE.eliding(SHOWN).print(term);
    shownAs(() -> text.get() + gloss());
    lazy("named", this::named);
    lazy("term", this::plain);
    lazy("cost", this::cost);
    with("derivation", run == null ? Nothing.VALUE : DerivationValue.of(guest, run));
    lazy(
        "using",
        new Method(
            guest,
            1,
            arguments ->
                new LamValue(
                    guest, term, home, ScriptOptions.change(settings, arguments[0]), run)));
    lazy("asNumber", decoding(Shape.Kind.NAT));
    lazy("asBoolean", decoding(Shape.Kind.BOOL));
    lazy("asList", decoding(Shape.Kind.LIST));
    lazy("asString", decoding(Shape.Kind.STRING));
    lazy("decode", new Method(guest, 1, arguments -> decode(Shape.parse(display(arguments[0])))));
    lazy(
        "normalize",
        new Method(guest, 0, _ -> of(guest, goOn(true, null).requireResult(), home, settings)));
    lazy("equals", new Method(guest, 1, arguments -> compare(arguments[0])));
    lazy("steps", new Method(guest, 0, 1, this::steps));
    lazy("bound", new Method(guest, 0, 2, this::bound));
    lazy("endless", new Method(guest, 0, Integer.MAX_VALUE, this::endless));
    lazy("toString", new Method(guest, 0, _ -> text.get()));
  }

  /** A term that has not run. A foreign value comes back as itself. */
  static Object of(Guest guest, Term term, Span home, Settings settings) {
    Object foreign = Encoder.foreign(term);
    return foreign != null ? foreign : new LamValue(guest, term, home, settings, null);
  }

  /** The result of a run. */
  public static Object run(Guest guest, Term term, Span home, Settings settings) {
    return new ForeignCall(guest, home, settings).apply(term, List.of());
  }

  /** Whether a term is true. It must be a boolean. */
  public static boolean holds(Guest guest, Term term, Span home, Settings settings) {
    return new LamValue(guest, term, home, settings, null)
        .decode(Shape.of(Shape.Kind.BOOL))
        .equals(true);
  }

  /**
   * The term to run under some settings. Under call by value, recursion must go through Z. A run by
   * name has already unfolded its Y in the result, so its program is rebuilt with Z and run again.
   */
  Term termFor(Settings how) {
    if (!how.machine().isByValue() || (run != null && run.settings.machine().isByValue())) {
      return term;
    }
    if (byValue == null) {
      Program read = run == null ? Program.of(term, home) : run.program;
      Program other = guest.reader().build(read, how.machine());
      byValue =
          other.term() == read.term()
              ? term
              : run == null
                  ? other.term()
                  : guest.answers().run(other, how, Host.NONE).requireResult();
    }
    return byValue;
  }

  private Vocabulary vocabulary() {
    return Vocabulary.of(guest.reader().glossary(settings.machine()));
  }

  private String gloss() {
    Vocabulary vocabulary = vocabulary();
    return vocabulary.names(term).isEmpty() ? vocabulary.gloss(term, Printer.UNICODE) : "";
  }

  /** The term in the user's names, or the plain term if no name fits. */
  private Object named() {
    String named = vocabulary().show(term, Printer.BACKSLASH);
    return named != null ? named : plain();
  }

  private Object plain() {
    return term.cappedSize() > Report.MAX_RESULT_SIZE
        ? Nothing.VALUE
        : Printer.BACKSLASH.print(term);
  }

  private Object cost() {
    if (run == null || run.report.costs() == null) {
      return Nothing.VALUE;
    }
    return new FigureMap(guest, Figures.of(run.report.costs(), Extent.FINITE))
        .unlisted("json", new Method(guest, 0, _ -> json(run)));
  }

  /**
   * The report as JSON. It names the result by the definitions as they are built for the run's
   * machine.
   */
  private String json(Run done) {
    Glossary glossary = guest.reader().glossary(done.settings.machine());
    var style = new Style(Format.JSON, false);
    return new ReportView(done.report, done.program, style, Vocabulary.of(glossary))
        .fields()
        .json(style);
  }

  private Object compare(Object other) {
    Settings byName = settings.weak(MachineKind.SPACE_KAM, settings.limits());
    Term right = new Encoder(guest, byName).encode(other);
    if (term.hasFreeName() || right.hasFreeName()) {
      throw new Fault(Fault.Kind.USAGE, "equals compares terms, and a foreign value is none", null);
    }
    return switch (guest.answers().compare(term, right, byName, Host.NONE)) {
      case Verdict.Equal _ -> true;
      case Verdict.Different _ -> false;
      case Verdict.Undecided _ -> Nothing.VALUE;
    };
  }

  /** The steps of the term that was run to get this value, and not those of the result. */
  private Object steps(Object[] arguments) {
    Strategy strategy =
        arguments.length == 0
            ? Strategy.NORMAL
            : ScriptOptions.choice("the strategy", Strategy.class, arguments[0]);

    var terms = new ArrayList<Term>();
    Steps.End end =
        guest
            .answers()
            .steps(
                run == null ? term : run.program.term(),
                new Request(ScriptWording.INSTANCE, settings).steps(strategy),
                Host.NONE,
                step -> terms.add(step.term()));
    return new StepsValue(
        guest, Items.of(terms, it -> of(guest, it, home, settings)), end.ending());
  }

  /** The bound of the term that was run to get this value, and not that of the result. */
  private Object bound(Object[] arguments) {
    var request = new Request(ScriptWording.INSTANCE, settings);
    if (arguments.length > 0 && !InteropLibrary.getUncached().isNull(arguments[0])) {
      request.inputs =
          Families.resolved(
              new InputFamilies(
                  Families.parse(ScriptOptions.text("the family", arguments[0])), null),
              this::types);
    }
    if (arguments.length > 1 && !InteropLibrary.getUncached().isNull(arguments[1])) {
      String goal = ScriptOptions.text("the goal", arguments[1]);
      request.normalize = goal.equals("normal");
      request.as = request.normalize ? null : Shape.parse(goal).resolved(this::types);
    }
    Program read = run == null ? Program.of(term, home) : run.program;
    if (read.term().hasFreeName()) {
      throw new Fault(Fault.Kind.USAGE, "a bound is of a term, and a foreign value is none", null);
    }
    Program program = guest.reader().build(read, settings.machine());
    BoundReport bound =
        guest.answers().bound(program, request.inputs, request.settings(), Host.NONE);
    return BoundValue.of(guest, bound, input -> of(guest, input, home, settings));
  }

  private Map<String, DataType> types() {
    return DataType.among(guest.reader().own().values());
  }

  /**
   * Normalizes this term applied to the arguments. Gives null if that ends, and otherwise the
   * certificate that it cannot. That is about the weak head run if this is what never ends.
   */
  private Object endless(Object[] arguments) {
    var encoder = new Encoder(guest, settings);
    Term applied =
        Terms.apply(termFor(settings), Stream.of(arguments).map(encoder::encode).toList());
    if (applied.hasFreeName()) {
      throw new Fault(Fault.Kind.USAGE, "a proof is of a term, and a foreign value is none", null);
    }
    Program program = Program.of(applied, home);
    Report report = guest.answers().run(program, settings.goingOn(true, null), Host.NONE);
    if (!report.isEndless()) {
      report.requireResult();
      return Nothing.VALUE;
    }
    Settings claim = settings.goingOn(!report.inWeakRun(), null);
    return new EndlessCertificate(program, claim, report).require(Host.NONE).text();
  }

  private Method decoding(Shape.Kind kind) {
    return new Method(guest, 0, _ -> decode(Shape.of(kind)));
  }

  private Report goOn(boolean normalize, @Nullable Shape shape) {
    Settings how = settings.limits().maxSpace() == null ? settings.unmeasured() : settings;
    return new ForeignCall(guest, home, settings).goOn(termFor(how), how.goingOn(normalize, shape));
  }

  private Object decode(Shape shape) {
    Report report = goOn(false, shape.resolved(this::types));
    report.requireResult();
    return convert(Objects.requireNonNull(report.value()));
  }

  private Object convert(Data data) {
    return switch (data) {
      case Data.Nat(long value) -> figure(guest, BigInteger.valueOf(value));
      case Data.Binary(BigInteger value) -> figure(guest, value);
      case Data.Constructed it ->
          DataEncoder.object(guest, it.constructor(), Items.of(it.parts(), this::convert))
              .shownAs(() -> DataView.brief(it));
      case Data.Bool(boolean value) -> value;
      case Data.Text(String value) -> value;
      case Data.Items(List<Data> items) -> Items.of(items, this::convert);
      case Data.Normal(Term normal) -> of(guest, normal, home, settings);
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
        () -> new ForeignCall(guest, home, settings).apply(termFor(settings), List.of(arguments)));
  }
}
