import org.jspecify.annotations.NullMarked;

/** The λ-calculus as a Truffle language. */
@NullMarked
module lam.language {
  requires static org.jspecify;
  requires static org.snakeyaml.engine;
  requires com.fasterxml.jackson.core;
  requires hipparchus.core;
  requires hipparchus.optim;
  requires org.graalvm.polyglot;
  requires org.graalvm.truffle;

  exports lam.api;

  // Plain data, requests and views. They are no API: they change with the front ends.
  exports lam.term to
      lam.launcher,
      lam.server;
  exports lam.charset to
      lam.launcher,
      lam.server;
  exports lam.inputs to
      lam.launcher;
  exports lam.types to
      lam.launcher,
      lam.server;
  exports lam.types.graph to
      lam.launcher,
      lam.server;
  exports lam.write to
      lam.launcher;
  exports lam.view.bound to
      lam.launcher,
      lam.server;
  exports lam.view.document to
      lam.launcher;
  exports lam.view.message to
      lam.launcher;
  exports lam.view.names to
      lam.launcher,
      lam.server;
  exports lam.view.run to
      lam.launcher;
  exports lam.view.style to
      lam.launcher,
      lam.server;
  exports lam.view.term to
      lam.launcher;
  exports lam.view.derivation to
      lam.launcher;
  exports lam.view.page to
      lam.launcher;
  exports lam.view.picture to
      lam.launcher;
  exports lam.view.scale to
      lam.launcher;
  exports lam.view.steps to
      lam.launcher;
  exports lam.view.test to
      lam.launcher,
      lam.server;
  exports lam.view.trace to
      lam.launcher;
  exports lam.rewriting to
      lam.launcher;
  exports lam.cost to
      lam.launcher,
      lam.server;
  exports lam.answer to
      lam.launcher,
      lam.server;
  exports lam.request to
      lam.launcher,
      lam.server;

  provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
      lam.truffle.LamLanguageProvider;
  provides com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider with
      lam.derive.TypingInstrumentProvider,
      lam.truffle.RequestInstrumentProvider;
}
