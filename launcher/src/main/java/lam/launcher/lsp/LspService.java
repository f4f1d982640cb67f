package lam.launcher.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/** The language server, as the launcher finds it. */
public interface LspService {
  /**
   * Serves one editor, until that says to exit or closes the input.
   *
   * @param cache a folder of the user's, for the copies of the library that an editor opens
   * @return whether the editor asked for a shutdown first, as the protocol requires
   */
  boolean serve(InputStream in, OutputStream out, Path cache);
}
