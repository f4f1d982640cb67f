package lam.run;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.function.Supplier;
import lam.machine.fused.Tuning;
import lam.term.Span;

/** What the engine needs from the polyglot context that it runs in. */
public interface Tools {
  /** Whether there is a context at all. Without one, no tool can watch, and nodes get no roots. */
  boolean isPresent();

  TruffleLanguage<?> language();

  SourceSection section(Span span);

  /** Whether a tool is attached that must see every node, not only the program's start. */
  boolean wantWholeProgram();

  /** Makes what a debugger shows of an evaluation's current state. */
  Supplier<Object> scopes(Evaluation evaluation);

  /** Lets an embedder cancel or interrupt, and a sampler sample. */
  void poll();

  Tuning tuning();
}
