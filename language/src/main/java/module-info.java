import org.jspecify.annotations.NullMarked;

/** The λ-calculus as a Truffle language. */
@NullMarked
module lam.language {
  requires static org.jspecify;
  requires org.graalvm.polyglot;
  requires org.graalvm.truffle;

  exports lam.api;

  // Plain data and the launcher's services. They are no API: they change with the launcher.
  exports lam.term to
      lam.launcher;
  exports lam.types to
      lam.launcher;
  exports lam.cost to
      lam.launcher;
  exports lam.request to
      lam.launcher;
  exports lam.read to
      lam.launcher;
  exports lam.derive to
      lam.launcher;
  exports lam.turing to
      lam.launcher;

  provides lam.request.Evaluator with
      lam.truffle.Requests;
  provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
      lam.truffle.LamLanguageProvider;
  provides com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider with
      lam.derive.TypingInstrumentProvider,
      lam.truffle.EvaluatorInstrumentProvider;
}
