package lam.server;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.Logger;
import lam.launcher.lsp.LspService;
import org.eclipse.lsp4j.launch.LSPLauncher;

/** Connects a server to an editor's streams. */
public final class Connection implements LspService {
  @Override
  public boolean serve(InputStream in, OutputStream out, Path cache) {
    ExecutorService threads = Executors.newCachedThreadPool(Thread.ofPlatform().daemon().factory());
    var server = new Server(threads, new Ranges(cache));
    var launcher = LSPLauncher.createServerLauncher(server, in, out, threads, it -> it);
    server.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    threads.execute(
        () -> {
          try {
            listening.get();
          } catch (ExecutionException | InterruptedException e) {
            Logger.getGlobal().log(Level.SEVERE, "the connection to the editor broke", e);
          }
          server.exit();
        });
    return server.awaitExit();
  }
}
