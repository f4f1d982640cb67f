import org.jspecify.annotations.NullMarked;

/** The λ-calculus as a Truffle language. */
@NullMarked
module lam.language {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;
  requires org.graalvm.polyglot;
  requires org.graalvm.truffle;

  // Plain data and the launcher's services. They are no API: they change with the launcher.
  exports lam.data to
      lam.launcher;
  exports lam.service to
      lam.launcher;
  exports lam.size to
      lam.launcher;
  exports lam.syntax to
      lam.launcher;

  provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
      lam.language.LamLanguageProvider;
  provides com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider with
      lam.language.EvaluatorInstrumentProvider;
}
