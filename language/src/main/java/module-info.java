import org.jspecify.annotations.NullMarked;

/** The λ-calculus as a Truffle language. */
@NullMarked
module lam.language {
  requires static org.jspecify;
  requires org.graalvm.polyglot;
  requires org.graalvm.truffle;

  exports lam.api;

  // Plain data and the launcher's services. They are no API: they change with the launcher.
  exports lam.turing to
      lam.launcher;
  exports lam.types to
      lam.launcher;
  exports lam.typing to
      lam.launcher;
  exports lam.data to
      lam.launcher;
  exports lam.service to
      lam.launcher;
  exports lam.size to
      lam.launcher;
  exports lam.syntax to
      lam.launcher;

  provides lam.service.Evaluator with lam.language.Requests;
  provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
      lam.language.LamLanguageProvider;
  provides com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider with
      lam.instrument.TypingInstrumentProvider,
      lam.language.EvaluatorInstrumentProvider;
}
