package lam.truffle;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import lam.answer.ProgramReader;
import lam.cost.MachineKind;
import lam.request.Settings;
import lam.term.Dialect;
import lam.term.SourceFile;
import lam.truffle.values.LamException;
import lam.truffle.values.LamValue;
import lam.truffle.values.Nothing;

/**
 * Evaluates a source for {@code Context.eval}: adds its definitions, and runs its term. The names
 * in it are resolved each time, since other sources may have defined them anew.
 */
final class SourceRootNode extends RootNode {
  private final LamContext context;
  private final SourceFile file;
  private final ProgramReader reader;

  SourceRootNode(LamLanguage language, LamContext context, SourceFile file) {
    super(language);
    this.context = context;
    this.file = file;
    reader =
        file.name().endsWith(".blc")
            ? new ProgramReader(context.sources(), false, Dialect.BLC)
            : context.reader();
    // The polyglot API expects syntax errors when a source is parsed, and not when it runs.
    LamException.guard(context, () -> reader.checkSyntax(file.whole(), MachineKind.SPACE_KAM));
  }

  @Override
  public Object execute(VirtualFrame frame) {
    return evaluate();
  }

  @TruffleBoundary
  private Object evaluate() {
    return LamException.guard(context, () -> reader.allOrNothing(this::run));
  }

  private Object run() {
    ProgramReader.Source source = reader.source(file.whole(), ProgramReader.Needs.CLOSED);
    return source.hasTerm()
        ? LamValue.run(context, source.program().term(), file.whole(), Settings.DEFAULT)
        : Nothing.VALUE;
  }

  @Override
  public SourceSection getSourceSection() {
    return context.section(file.whole());
  }

  @Override
  public String getName() {
    return file.name();
  }
}
