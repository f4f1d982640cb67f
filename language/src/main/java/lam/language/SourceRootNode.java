package lam.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Optional;
import lam.interop.LamException;
import lam.interop.LamValue;
import lam.interop.Nothing;
import lam.service.Program;
import lam.service.Settings;
import lam.syntax.BlcReader;
import lam.syntax.Definitions;
import lam.syntax.Loader;
import lam.syntax.Scope;
import lam.syntax.SourceFile;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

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
    LamException.guard(
        context,
        () -> Optional.ofNullable(load(context.loader().quiet(), context.definitions().copy())));
  }

  private @Nullable Term load(Loader loader, Definitions definitions) {
    return file.name().endsWith(".blc")
        ? BlcReader.ascii(file).term()
        : loader.load(file.whole(), definitions);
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
          Term term = load(context.loader(), context.definitions());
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
