package lam.truffle;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import lam.answer.ProgramReader;
import lam.charset.TextDecoder;
import lam.machine.watched.Safepoints;
import lam.term.Diagnostic;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import lam.truffle.values.ScriptWording;
import org.jspecify.annotations.Nullable;

/** Pairs the reader's files with Truffle's sources, and opens imports as the context allows. */
final class Sources implements ProgramReader.Outside {
  private final TruffleLanguage.Env env;
  private final Map<SourceFile, Source> sources = new WeakHashMap<>();

  Sources(TruffleLanguage.Env env) {
    this.env = env;
  }

  SourceFile fileOf(Source source) {
    var file =
        new SourceFile(source.getName(), source.getPath(), source.getCharacters().toString());
    sources.put(file, source);
    return file;
  }

  synchronized SourceSection section(Span span) {
    Source source = sources.computeIfAbsent(span.file(), this::sourceOf);
    return source.createSection(span.start(), span.end() - span.start());
  }

  private Source sourceOf(SourceFile file) {
    String path = file.path() != null ? file.path() : saved(file);
    return path != null && env.isFileIOAllowed()
        ? Source.newBuilder(LamLanguage.ID, env.getPublicTruffleFile(path))
            .content(file.text())
            .build()
        : Source.newBuilder(LamLanguage.ID, file.text(), file.name()).build();
  }

  /**
   * Saves a text that has no file, such as the prelude, for tools that report on files. The folder
   * is named by a hash of the text. Returns the path, or null if no copy is wanted or it cannot be
   * written.
   */
  private @Nullable String saved(SourceFile file) {
    String folder = env.getOptions().get(LamLanguage.SOURCE_FOLDER);
    if (folder.isEmpty() || !env.isFileIOAllowed()) {
      return null;
    }
    byte[] text = file.text().getBytes(UTF_8);
    String name = file.name().replaceAll("^\\W+|\\W+$|\\.lam$", "").replaceAll("\\W", "-") + ".lam";
    try {
      var own = env.getPublicTruffleFile(folder).resolve(UUID.nameUUIDFromBytes(text).toString());
      own.createDirectories();
      try (OutputStream out = own.resolve(name).newOutputStream()) {
        out.write(text);
      }
      return own.resolve(name).getAbsoluteFile().getPath();
    } catch (IOException _) {
      return null;
    }
  }

  @Override
  public void tell(Diagnostic.Remark remark) {
    Diagnostic said = ScriptWording.INSTANCE.worded(remark.diagnostic());
    String kind = remark.kind().name().toLowerCase(Locale.ROOT);
    String place = said.span() == null ? "" : said.span() + ": ";
    String hint = said.hint() == null ? "" : "; " + said.hint();
    // This bypasses Truffle's logger, which would add four lines about its own set-up.
    new PrintStream(env.err(), true, UTF_8).println(kind + ": " + place + said.message() + hint);
  }

  @Override
  public void poll() {
    Safepoints.poll();
  }

  @Override
  public SourceFile open(SourceFile from, String path) throws IOException {
    try {
      String origin = from.path();
      var file =
          origin == null
              ? env.getPublicTruffleFile(path)
              : env.getPublicTruffleFile(origin).resolveSibling(path);
      try (InputStream in = file.newInputStream()) {
        String text = TextDecoder.decode(Text.readAll(in, path));
        return new SourceFile(path, file.getCanonicalFile().getPath(), text);
      }
    } catch (SecurityException _) {
      throw new AccessDeniedException(path);
    } catch (InvalidPathException _) {
      throw new NoSuchFileException(path);
    }
  }
}
