package lam.truffle;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import lam.read.Definitions;
import lam.read.Dialect;
import lam.read.Scope;
import lam.read.SourceReader;
import lam.request.Program;
import lam.request.Settings;
import lam.term.SourceFile;
import lam.term.Term;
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

  SourceRootNode(LamLanguage language, LamContext context, SourceFile file) {
    super(language);
    this.context = context;
    this.file = file;
    // Syntax errors are due when a source is parsed.
    LamException.guard(context, () -> load(context.definitions().copy()));
  }

  private SourceReader.Loaded load(Definitions definitions) {
    Dialect from = file.name().endsWith(".blc") ? Dialect.BLC : null;
    return context.reader(from).source(file.whole(), definitions);
  }

  @Override
  public Object execute(VirtualFrame frame) {
    return evaluate();
  }

  @TruffleBoundary
  private Object evaluate() {
    return LamException.guard(
        context,
        () -> {
          Term term = context.told(load(context.definitions())).term();
          if (term == null) {
            return Nothing.VALUE;
          }
          Scope.requireClosed(term);
          return LamValue.run(context, Program.of(term, file.whole()), Settings.DEFAULT);
        });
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
