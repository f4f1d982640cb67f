package lam.launcher.repl;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.answer.ProgramReader;
import lam.answer.ProgramReader.Needs;
import lam.inputs.Families;
import lam.launcher.bound.Bounding;
import lam.launcher.console.Console;
import lam.launcher.console.Endings;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.equal.Comparing;
import lam.launcher.options.Usage;
import lam.launcher.profile.Profiling;
import lam.launcher.run.Running;
import lam.launcher.steps.StepsWriter;
import lam.launcher.trace.Tracing;
import lam.launcher.type.JudgmentSearch;
import lam.request.Ending;
import lam.request.Glossary;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.request.Settings;
import lam.request.Shape;
import lam.request.Steps;
import lam.request.Watch;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.types.Proof;
import lam.types.TypeSystem;
import lam.view.derivation.DerivationText;
import lam.view.names.Vocabulary;
import lam.view.run.ReportView;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** Answers entries, each with the request that the command of the same name makes. */
final class Repl {
  /** The default limit of {@code :trace}. Nobody reads a longer table at a prompt. */
  private static final BigInteger MAX_TRACE = BigInteger.valueOf(1000);

  /** The most errors that are shown for one entry, so that the first stays on the screen. */
  private static final int MAX_ERRORS = 10;

  private static final int PROFILE_ROWS = 10;

  /** The name of the last result, unless the user defines it. */
  private static final String IT = "it";

  private static final Pattern WORD = Pattern.compile("\\s*(:\\S*)?");
  private static final Pattern SHAPE = Pattern.compile("\\s*(\\S*)");
  private static final Pattern FAMILY =
      Pattern.compile(
          "(?<=\\s)(?:for\\s+all\\s+([^\\s,]+(?:\\s*,\\s*[^\\s,]+)*)(?=\\s*$|\\s+--)|--(inputs|io)[\\s=]+(\\S+))");
  private static final Pattern GOAL = Pattern.compile("\\s+(?:--normalize\\b|--as[\\s=]+(\\S+))");
  private static final Pattern LAST_GOAL = Pattern.compile(GOAL.pattern() + "\\s*$");

  /**
   * An entry, split into its parts.
   *
   * @param word the command as it was typed; empty if the entry is a term or a definition
   * @param shape the shape after {@code :as} or {@code --as}
   */
  private record Entry(String word, boolean normalize, @Nullable String shape, Span operand) {
    String text() {
      return operand.file().text().substring(operand.start()).strip();
    }

    boolean is(Verb command) {
      return !word.isEmpty() && Verb.meant(word).equals(List.of(command));
    }

    @Nullable Shape as() {
      return shape == null ? null : Shape.parse(shape);
    }
  }

  private final Session session;
  private final Console console;
  private final ProgramReader reader;
  private final Style style;
  private final ReplSettings choices;
  private final ReplTests tests;
  private @Nullable Term last;

  Repl(Session session, ProgramReader reader, Style style, ReplSettings choices) {
    this.session = session;
    this.reader = reader;
    this.style = style;
    this.choices = choices;
    console = session.console();
    tests = new ReplTests(session, style, !glossary().visible().isEmpty());
  }

  private Glossary glossary() {
    return reader.glossary(choices.request.machine);
  }

  void run(List<String> files) {
    files.forEach(file -> respond(":load " + file));
    try (var prompt = new Prompt(console, this::completions, this::isUnfinished)) {
      for (String line = prompt.read(); line != null && !leaves(line); line = prompt.read()) {
        respond(line);
        console.requireReader(Duration.ZERO);
      }
    }
  }

  private boolean leaves(String line) {
    String text = line.strip();
    return (Set.of("exit", "quit").contains(text) && !glossary().visible().containsKey(text))
        || parse(line).is(Verb.QUIT);
  }

  /** The words that may follow the start of a line, or null if the name of a file follows. */
  private @Nullable List<String> completions(String start) {
    Entry entry = parse(start);
    if (start.matches("\\s*:\\S*")) {
      return Arrays.stream(Verb.values()).map(Verb::spelling).toList();
    } else if (entry.is(Verb.LOAD)) {
      return null;
    }
    return entry.is(Verb.SET) ? ReplSettings.WORDS : List.copyOf(glossary().visible().keySet());
  }

  private Entry parse(String line) {
    SourceFile text = TypedLines.text(line);
    int end = text.text().length();
    Matcher part = WORD.matcher(text.text());
    String word = part.lookingAt() && part.group(1) != null ? part.group(1) : "";
    var entry = new Entry(word, false, null, text.span(word.isEmpty() ? 0 : part.end(), end));
    part.region(entry.operand.start(), end);
    if (entry.is(Verb.AS) && part.usePattern(SHAPE).lookingAt()) {
      return new Entry(word, false, part.group(1), text.span(part.end(), end));
    } else if ((entry.is(Verb.PROFILE) || entry.is(Verb.BOUND))
        && part.usePattern(GOAL).lookingAt()) {
      return new Entry(word, part.group(1) == null, part.group(1), text.span(part.end(), end));
    }
    return entry;
  }

  private boolean isUnfinished(String line) {
    Entry entry = parse(line);
    return !entry.is(Verb.LOAD)
        && !entry.is(Verb.TEST)
        && !entry.is(Verb.SET)
        && !entry.is(Verb.WATCH)
        && isUnfinished(entry.operand);
  }

  private boolean isUnfinished(Span text) {
    try {
      return TypedLines.isUnfinished(text, reader, choices.request.machine);
    } catch (OutOfMemoryError _) {
      // An entry that fills the heap is complete. It will fail when it runs, with the usual
      // message.
      return false;
    }
  }

  /** The program of an entry, if it has one. A faulty entry defines nothing. */
  private @Nullable Program entry(Span text, boolean open) {
    return reader.allOrNothing(
        () -> {
          ProgramReader.Source read = reader.source(text, new Needs(choices.request.machine, open));
          return read.hasTerm() ? reader.build(read.program(), choices.request.machine) : null;
        });
  }

  private void respond(String entry) {
    try {
      perform(parse(entry));
    } catch (Fault fault) {
      List<Diagnostic> errors = fault.diagnostics();
      errors.stream().limit(MAX_ERRORS).forEach(console::error);
      if (errors.size() > MAX_ERRORS) {
        console.error(new Diagnostic("there are more errors", null, "lam FILE lists them"));
      }
    } catch (OutOfMemoryError _) {
      console.error(Endings.OUT_OF_MEMORY);
    }
    console.out().flush();
  }

  private void perform(Entry entry) {
    Span operand = entry.operand;
    if (ReplTests.isTest(operand)) {
      tests.enter(operand, byName(), choices.settings());
      return;
    } else if (entry.word.isEmpty()) {
      enter(operand, console.out());
      return;
    }
    switch (Verb.of(entry.word)) {
      case STEPS -> steps(term(operand, true));
      case EQUAL -> equal(Sides.of(operand, this::isUnfinished));
      case TEST -> tests.command(entry.text(), byName(), choices.settings());
      case NORMALIZE ->
          show(term(operand, true), choices.settings().goingOn(true, null), console.out());
      case AS ->
          show(term(operand, false), choices.settings().goingOn(false, entry.as()), console.out());
      case TRACE -> trace(term(operand, false));
      case TYPE -> type(operand);
      case PROFILE -> profile(entry);
      case BOUND -> bound(entry);
      case WATCH -> watch(entry.text());
      case SET -> set(entry.text());
      case LOAD -> load(entry.text().replaceAll("^([\"'])(.*)\\1$", "$2"));
      case DEFS ->
          console.out().println(style.words(String.join(" ", written(glossary().own().keySet()))));
      case HELP -> console.out().print(Verb.OVERVIEW);
      case QUIT -> throw new IllegalStateException("the loop sees to this");
    }
  }

  private void load(String file) {
    Span text = new InputFiles(console).text(file).whole();
    tests.loaded(file);
    enter(text, new ShortLines(console.out(), style));
  }

  /** The user's definitions for tests, which run by name whatever machine is set. */
  private Map<String, Term> byName() {
    return reader.own();
  }

  private void enter(Span text, Out out) {
    Program program = entry(text, false);
    if (program != null) {
      show(program, choices.settings(), out);
    }
  }

  private Program term(Span text, boolean open) {
    Program program = entry(text, open);
    if (program == null) {
      throw Usage.fault("this command needs a term", ":help shows how");
    }
    return program;
  }

  private void show(Program program, Settings given, Out out) {
    Settings chosen = given.resolved(this::glossary);
    Vocabulary vocabulary = vocabulary();
    Report report = new Running(session, style, vocabulary, watches(program)).run(program, chosen);
    new ReportView(report, program, style, vocabulary).writeBrief(out);
    Endings.tell(report, style, console);
    remember(report.result());
  }

  /** Whether {@code it} still names the last result, and not a definition of the user. */
  private boolean itIsLastResult() {
    return reader.own().get(IT) == last;
  }

  private void remember(@Nullable Term result) {
    if (result != null && itIsLastResult()) {
      // Views recognize a definition by identity. Without a copy, they would show the term of true
      // as "it".
      last = Terms.renew(result);
      reader.define(IT, last);
    }
  }

  private Vocabulary vocabulary() {
    Vocabulary all = Vocabulary.of(glossary());
    return itIsLastResult() ? all.without(IT) : all;
  }

  /**
   * The watches that apply to a program. A watched name may be a let of another entry, so an
   * unknown name is only a warning.
   */
  private List<Watch> watches(Program program) {
    try {
      return choices.watch.of(program, glossary(), choices.request, session);
    } catch (Fault fault) {
      console.warn(fault.diagnostic());
      return List.of();
    }
  }

  private void watch(String names) {
    choices.watch.names =
        Pattern.compile("[\\s,]+").splitAsStream(names).filter(it -> !it.isEmpty()).toList();
  }

  /** Leaves out {@code it}, unless the user has defined that name. */
  private List<String> written(Collection<String> names) {
    return names.stream().filter(name -> !name.equals(IT) || !itIsLastResult()).toList();
  }

  private void steps(Program program) {
    Steps.End end =
        new StepsWriter(session, style, false, glossary().visible(), vocabulary())
            .write(program.term(), choices.steps(), console.out());
    remember(end.ending() == Ending.HALTED ? end.last().term() : null);
  }

  private void equal(Sides sides) {
    reader.expectExercise(List.of(sides.left(), sides.right()));
    new Comparing(session, style, choices.settings())
        .write(term(sides.left(), true).term(), term(sides.right(), true).term(), console.out());
  }

  private void profile(Entry entry) {
    choices.request.requireNodes(
        ":profile", ":set machine space-kam has the closures that it counts");
    Settings settings = choices.settings().goingOn(entry.normalize, entry.as());
    Program program = term(entry.operand, entry.normalize);
    new Profiling(session, style, PROFILE_ROWS, glossary())
        .write(program, settings.resolved(this::glossary), console.out());
  }

  /** The families and the goal may be named as on the command line, before or after the term. */
  private void bound(Entry whole) {
    Matcher named = FAMILY.matcher(whole.operand.file().text());
    InputFamilies inputs = InputFamilies.NONE;
    Entry entry = whole;
    if (named.find()) {
      List<Family> families =
          Families.parse(Objects.requireNonNullElse(named.group(1), named.group(3)));
      inputs =
          "inputs".equals(named.group(2))
              ? new InputFamilies(families, null)
              : InputFamilies.of(families);
      entry = parse(named.replaceFirst(" ".repeat(named.group().length())));
    }
    Matcher goal = LAST_GOAL.matcher(entry.operand.file().text());
    if (goal.find(entry.operand.start())) {
      Span term = entry.operand.file().span(entry.operand.start(), goal.start());
      entry = new Entry(entry.word, goal.group(1) == null, goal.group(1), term);
    }
    var request = new Request(console.wording(), choices.settings());
    request.normalize = entry.normalize;
    request.as = entry.as();
    request.inputs = inputs;
    Settings settings = request.settings();
    Program program = term(entry.operand, false);
    new Bounding(session, style, glossary(), false)
        .write(program, inputs, settings, null, console.out());
  }

  private void set(String text) {
    if (text.isEmpty()) {
      console.out().print(choices.table().text(style));
    } else {
      choices.set(text);
    }
  }

  private void trace(Program program) {
    Settings settings = choices.settings();
    var limits =
        new Settings.Limits(
            Objects.requireNonNullElse(settings.limits().maxSteps(), MAX_TRACE),
            settings.limits().maxSpace(),
            true);
    new Tracing(session, style, false, glossary())
        .write(program, settings.weak(settings.machine(), limits), null, console.out());
  }

  private void type(Span operand) {
    Settings settings = choices.settings();
    TypeSystem system = choices.request.typeSystem();
    String text = operand.file().text().substring(operand.start());
    if (text.contains("|-") || text.contains("⊢")) {
      Request.refuse(
          "a judgment",
          console.wording().name(settings.machine()),
          system.whyNo(TypeSystem.Ability.SEARCH));
      Judgment goal =
          reader.judgment(
              new SourceFile("input", null, text.strip()),
              system == TypeSystem.CLOSURE ? null : system);
      new JudgmentSearch(session, style, settings.limits().maxSteps()).derive(goal, this::write);
    } else {
      write(session.type(term(operand, false), system, settings.limits(), false).require().proof());
    }
  }

  private Status write(Proof proof) {
    new DerivationText(proof, style, Weights.BOTH, false).write(console.out());
    return Status.DONE;
  }
}
