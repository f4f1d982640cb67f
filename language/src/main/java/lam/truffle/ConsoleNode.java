package lam.truffle;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExecutableNode;
import java.math.BigInteger;
import java.util.List;
import lam.cost.ClosureView;
import lam.cost.MachineKind;
import lam.cost.Share;
import lam.machine.nodes.Steppable;
import lam.machine.watched.Watched;
import lam.request.Settings;
import lam.rewriting.Substitution;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Term;
import lam.truffle.values.LamException;
import lam.truffle.values.LamValue;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates input from a debugger's console, or the condition of a breakpoint. The text is either a
 * {@link Condition} on the figures, or a term. A term sees the paused environment, but runs on a
 * machine of its own.
 */
final class ConsoleNode extends ExecutableNode {
  /** The console cannot be interrupted, so a term that never ends must give up by itself. */
  private static final BigInteger MAX_STEPS = BigInteger.valueOf(100_000_000);

  /**
   * The name that Truffle gives the source of a condition. Such a source must evaluate to a host
   * boolean.
   */
  private static final String CONDITION = "breakpoint condition";

  private final LamContext context;
  private final SourceFile file;
  private final @Nullable Condition figures;

  ConsoleNode(LamLanguage language, LamContext context, SourceFile file) {
    super(language);
    this.context = context;
    this.file = file;
    var condition = new Condition(file.text());
    figures = condition.comparesFigures() ? condition : null;
  }

  @Override
  public Object execute(VirtualFrame frame) {
    return evaluate(Watched.machineOf(frame));
  }

  @TruffleBoundary
  private Object evaluate(@Nullable Steppable paused) {
    return LamException.guard(
        context,
        () -> {
          try {
            return figures != null && paused != null ? figures.holds(paused) : run(paused);
          } catch (Fault fault) {
            // A script's remedies name options, and the console has none.
            throw new Fault(
                fault.kind(),
                fault.diagnostics().stream()
                    .map(it -> new Diagnostic(it.message(), it.span(), it.hint()))
                    .toList());
          }
        });
  }

  private Object run(@Nullable Steppable paused) {
    List<ClosureView.Binding> environment =
        paused == null ? List.of() : paused.view().environment();
    List<String> names = environment.stream().map(ClosureView.Binding::name).toList();
    Term open = context.reader().under(names, file.whole());
    List<Term> values =
        ClosureView.decode(environment.stream().map(ClosureView.Binding::closure).toList());
    Term term = Substitution.close(open, values::get);

    // Sharing hides this run from the debugger, and does not change its figures.
    Settings settings =
        Settings.DEFAULT
            .sharing(Share.EVERYWHERE)
            .weak(
                paused == null ? MachineKind.SPACE_KAM : paused.table().machine(),
                new Settings.Limits(MAX_STEPS, null, true));
    if (file.name().equals(CONDITION)) {
      return LamValue.holds(context, term, file.whole(), settings);
    }
    Object result = LamValue.run(context, term, file.whole(), settings);
    return result instanceof LamValue value ? value.forDebugger() : result;
  }
}
