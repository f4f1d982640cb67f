import org.jspecify.annotations.NullMarked;

/** The lam command. */
@NullMarked
module lam.launcher {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires java.logging;
  requires lam.language;
  requires org.graalvm.launcher;
  requires org.graalvm.polyglot;
  requires org.graalvm.shadowed.jline;

  opens lam.launcher.commands to
      info.picocli;

  uses lam.request.Evaluator;
}
