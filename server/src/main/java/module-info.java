import org.jspecify.annotations.NullMarked;

/** The language server. */
@NullMarked
module lam.server {
  requires static org.jspecify;
  requires com.google.gson;
  requires java.logging;
  requires lam.language;
  requires lam.launcher;
  requires org.eclipse.lsp4j;
  requires org.eclipse.lsp4j.jsonrpc;

  provides lam.launcher.lsp.LspService with
      lam.server.Connection;
}
