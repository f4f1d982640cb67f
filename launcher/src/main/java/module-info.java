import org.jspecify.annotations.NullMarked;

/** The lam command. It is open because picocli fills in the options of each command. */
@NullMarked
open module lam.launcher {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires java.logging;
  requires lam.language;
  requires org.graalvm.launcher;
  requires org.graalvm.polyglot;
  requires org.graalvm.shadowed.jline;

  uses lam.request.Evaluator;
}
