import org.jspecify.annotations.NullMarked;

/** The lam command. */
@NullMarked
module lam.launcher {
  requires static org.jspecify;
  requires info.picocli;
  requires java.logging;
  requires java.management;
  requires jdk.unsupported;
  requires lam.language;
  requires org.graalvm.launcher;
  requires org.graalvm.polyglot;
  requires org.graalvm.shadowed.jline;
  // The language needs it only for lam turing.
  requires org.snakeyaml.engine;

  // picocli fills in the options. With an open module, the JVM crashes on its AOT cache.
  opens lam.launcher.options to
      info.picocli;
  opens lam.launcher.run to
      info.picocli;
  opens lam.launcher.steps to
      info.picocli;
  opens lam.launcher.equal to
      info.picocli;
  opens lam.launcher.trace to
      info.picocli;
  opens lam.launcher.expand to
      info.picocli;
  opens lam.launcher.type to
      info.picocli;
  opens lam.launcher.check to
      info.picocli;
  opens lam.launcher.playground to
      info.picocli;
  opens lam.launcher.profile to
      info.picocli;
  opens lam.launcher.report to
      info.picocli;
  opens lam.launcher.scale to
      info.picocli;
  opens lam.launcher.bound to
      info.picocli;
  opens lam.launcher.test to
      info.picocli;
  opens lam.launcher.turing to
      info.picocli;
  opens lam.launcher.repl to
      info.picocli;
  opens lam.launcher.script to
      info.picocli;
  opens lam.launcher.lsp to
      info.picocli;

  // The language server lies outside the linked image, where it costs other commands nothing.
  exports lam.launcher.lsp to
      lam.server;

  uses lam.launcher.lsp.LspService;
}
