package lam.truffle;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExecutableNode;
import java.math.BigInteger;
import java.util.List;
import lam.cost.ClosureView;
import lam.cost.Measure;
import lam.cost.Share;
import lam.machine.nodes.Literal;
import lam.machine.nodes.TransitionNode;
import lam.request.MachineKind;
import lam.request.Program;
import lam.request.Settings;
import lam.rewriting.Substitution;
import lam.term.SourceFile;
import lam.term.Term;
import lam.truffle.values.LamException;
import lam.truffle.values.LamValue;
import org.jspecify.annotations.Nullable;

/** Evaluates a term from a debugger's console, in the paused environment but on another machine. */
final class ConsoleNode extends ExecutableNode {
  /** The console cannot be interrupted, so a term that never ends must give up by itself. */
  private static final BigInteger MAX_STEPS = BigInteger.valueOf(100_000_000);

  /** A run that shares is hidden from tools, and has the same figures. */
  private static final Settings SETTINGS =
      new Settings(
          MachineKind.SPACE_KAM,
          Measure.SIZES,
          Share.EVERYWHERE,
          new Settings.Limits(MAX_STEPS, null, true),
          false,
          false,
          null);

  private final LamContext context;
  private final SourceFile file;

  ConsoleNode(LamLanguage language, LamContext context, SourceFile file) {
    super(language);
    this.context = context;
    this.file = file;
  }

  @Override
  public Object execute(VirtualFrame frame) {
    return evaluate(TransitionNode.machineOf(frame));
  }

  @TruffleBoundary
  private Object evaluate(@Nullable Literal paused) {
    List<ClosureView.Binding> environment =
        paused == null ? List.of() : paused.view().environment();
    return LamException.guard(
        context,
        () -> {
          List<String> names = environment.stream().map(ClosureView.Binding::name).toList();
          Term open = context.reader().under(names, file.whole());
          List<Term> values =
              ClosureView.decode(environment.stream().map(ClosureView.Binding::closure).toList());
          return LamValue.run(
              context, Program.of(Substitution.close(open, values::get), file.whole()), SETTINGS);
        });
  }
}
