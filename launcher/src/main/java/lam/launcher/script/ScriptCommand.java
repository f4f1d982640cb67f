package lam.launcher.script;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.Usage;
import lam.term.Keyword;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lam --language js} and {@code lam --language python}. */
@Command(description = "Run a JavaScript or Python script that calls lam.")
public final class ScriptCommand implements Action {
  /** The values of {@code --language}. */
  enum Language {
    JS,
    PYTHON
  }

  @Option(
      names = "--language",
      paramLabel = "LANGUAGE",
      required = true,
      description = "js or python.")
  private Language language = Language.JS;

  @Option(names = "-e", paramLabel = "CODE", description = "The script, given here.")
  private @Nullable String code;

  @Parameters(
      paramLabel = "FILE [ARGUMENT]",
      description = "The script, or - for standard input, and its arguments.")
  private List<String> words = new ArrayList<>();

  private static final String REGISTER_ERROR =
      "lambda it: __import__('polyglot').register_interop_type(it, type('LamError', (Exception,), {}))";

  /**
   * Whether these arguments name a language and a script, so that all the rest are the script's.
   */
  public static boolean isComplete(List<String> arguments) {
    boolean language = false;
    boolean script = false;
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--language") || word.equals("-e")) {
        if (!words.hasNext()) {
          return false;
        }
        words.next();
      }
      language |= word.startsWith("--language");
      script |= !word.startsWith("-") || word.equals("-") || word.startsWith("-e");
    }
    return language && script;
  }

  /** Python takes a foreign error for a BaseException, which {@code except Exception} misses. */
  private static void makeErrorsExceptions(Context context) {
    try {
      context.parse(Session.LANGUAGE, ")");
    } catch (PolyglotException error) {
      context.eval("python", REGISTER_ERROR).execute(error.getGuestObject().getMetaObject());
    }
  }

  @Override
  public Status run(Session session) {
    Console console = session.console();
    String id = Keyword.of(language);
    String file =
        code != null ? "-e" : words.isEmpty() ? InputFiles.STANDARD_INPUT : words.removeFirst();
    String text = code != null ? code : new InputFiles(console).text(file).text();
    // Python's arguments start with the script's own name.
    words.addAll(0, language == Language.PYTHON ? List.of(file) : List.of());
    Source.Builder source =
        code != null || file.equals(InputFiles.STANDARD_INPUT)
            ? Source.newBuilder(id, text, InputFiles.title(file))
            : Source.newBuilder(id, console.resolve(file).toFile()).content(text);
    var out = new ScriptOutput(console);
    try (Context context =
        session.builder().out(out).arguments(id, words.toArray(String[]::new)).build()) {
      out.cancelsOnFailure(context);
      if (!context.getEngine().getLanguages().containsKey(id)) {
        throw Usage.fault(
            "this installation has no " + id,
            "./lam in a checkout fetches it; native/package --with " + id + " ships it");
      }
      if (language == Language.PYTHON) {
        makeErrorsExceptions(context);
      }
      context.eval(source.buildLiteral());
      return Status.DONE;
    } catch (PolyglotException e) {
      out.rethrowFailure();
      if (e.isResourceExhausted() && e.getMessage() != null && e.getMessage().contains("heap")) {
        throw new OutOfMemoryError();
      } else if (e.isExit()) {
        return new Status(e.getExitStatus());
      } else if (e.isInternalError()) {
        throw e;
      }
      var place = e.getSourceLocation();
      boolean placed = place != null && place.hasLines() && !e.isSyntaxError();
      String at = placed ? " at " + place.getSource().getName() + ":" + place.getStartLine() : "";
      console.err().println("error" + at + ": " + e.getMessage());
      console.err().flush();
      return Status.FAULTY;
    }
  }
}
