package lam.truffle;

import com.oracle.truffle.api.TruffleFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Objects;
import lam.charset.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Tells the polyglot API which files are this language's, and how they are encoded. */
public final class LamFiles implements TruffleFile.FileTypeDetector {
  @Override
  public @Nullable String findMimeType(TruffleFile file) {
    String name = Objects.requireNonNullElse(file.getName(), "");
    return name.endsWith(".lam") || name.endsWith(".blc") ? LamLanguage.MIME_TYPE : null;
  }

  @Override
  public @Nullable Charset findEncoding(TruffleFile file) throws IOException {
    if (findMimeType(file) == null) {
      return null;
    }
    try (InputStream in = file.newInputStream()) {
      return TextDecoder.charsetOf(in.readNBytes(TextDecoder.SAMPLE));
    }
  }
}
