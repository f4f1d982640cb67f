package lam.engine;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.function.Supplier;
import lam.syntax.Span;

/** What the engine needs from the polyglot context that it runs in. */
public interface Tools {
  TruffleLanguage<?> language();

  SourceSection section(Span span);

  /** Whether a tool is attached that must see every node, not only the program's start. */
  boolean wantWholeProgram();

  /** Makes what a debugger shows of an evaluation's current state. */
  Supplier<Object> scopes(Evaluation evaluation);

  /** How many transitions are interpreted before anything is compiled. */
  long compileThreshold();
}
