package lam.answer;

import lam.cost.Measure;
import lam.cost.Share;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Turing;
import lam.run.Engine;
import lam.run.Tools;
import lam.term.Encodings;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.turing.TuringCompiler;
import lam.turing.TuringMachine;
import lam.turing.TuringReader;
import org.jspecify.annotations.Nullable;

/** Runs the term of one Turing machine on words. */
final class TuringRuns implements Turing {
  private final Engine engine;
  private final Tools tools;
  private final Span home;
  private final TuringCompiler compiler;
  private final Term term;
  private final String input;

  TuringRuns(Engine engine, Tools tools, SourceFile file) {
    this.engine = engine;
    this.tools = tools;
    home = file.whole();
    TuringMachine machine = TuringReader.read(file);
    input = machine.input();
    compiler = new TuringCompiler(machine);
    term = compiler.program();
  }

  private Program applied(Term function, String word) {
    return Program.applied(function, compiler.word(word), home);
  }

  @Override
  public String input() {
    return input;
  }

  @Override
  public Term term(@Nullable String word) {
    return word == null ? term : applied(term, word).term();
  }

  @Override
  public Decision decide(String word, Settings settings, Host host) {
    Program program = applied(term, word);
    Report report = engine.run(program, settings, host);
    Term result = report.result();
    return new Decision(
        program, report, result == null ? null : Terms.equal(result, Encodings.TRUE));
  }

  /** The costs of this run are not reported, so it has no limits and is hidden from debuggers. */
  @Override
  public Replay replay(String word, Host host) {
    Settings settings =
        Settings.of(Measure.NOTHING, new Settings.Limits(null, null, false))
            .sharing(tools.wantWholeProgram() ? Share.EVERYWHERE : Share.WHERE_IT_PAYS);
    Report report = engine.run(applied(compiler.reporter(), word), settings, host);
    Term tuple = report.result();
    return new Replay(report, tuple == null ? null : compiler.configuration(tuple, word));
  }
}
