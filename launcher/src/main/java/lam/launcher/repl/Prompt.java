package lam.launcher.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import lam.launcher.console.Console;
import lam.term.Fault;
import org.graalvm.shadowed.org.jline.builtins.Completers;
import org.graalvm.shadowed.org.jline.reader.Candidate;
import org.graalvm.shadowed.org.jline.reader.EOFError;
import org.graalvm.shadowed.org.jline.reader.EndOfFileException;
import org.graalvm.shadowed.org.jline.reader.LineReader;
import org.graalvm.shadowed.org.jline.reader.LineReaderBuilder;
import org.graalvm.shadowed.org.jline.reader.ParsedLine;
import org.graalvm.shadowed.org.jline.reader.UserInterruptException;
import org.graalvm.shadowed.org.jline.reader.impl.DefaultParser;
import org.graalvm.shadowed.org.jline.terminal.Terminal;
import org.graalvm.shadowed.org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Reads the REPL's entries: with line editing on a terminal, and plainly from a pipe. */
public final class Prompt implements AutoCloseable {
  private final Predicate<String> isUnfinished;
  private final BufferedReader plain;
  private final @Nullable LineReader editor;

  /** Gives the words that may follow the start of a line, or null if the name of a file follows. */
  interface Completions {
    @Nullable List<String> after(String start);
  }

  /** {@code isUnfinished} tells whether an entry goes on in the next line. */
  Prompt(Console console, Completions completions, Predicate<String> isUnfinished) {
    this.isUnfinished = isUnfinished;
    plain = new BufferedReader(new InputStreamReader(console.in(), UTF_8));
    editor = console.terminals().in() && console.terminals().out() ? editor(completions) : null;
    if (editor != null) {
      console.out().println("Type a term, or :help.");
      console.out().flush();
    }
  }

  private LineReader editor(Completions completions) {
    Terminal terminal;
    try {
      terminal = TerminalBuilder.builder().system(true).encoding(UTF_8).dumb(true).build();
    } catch (IOException e) {
      throw new Fault(Fault.Kind.USAGE, "cannot use the terminal: " + Fault.reason(e), null);
    }
    var files = new Completers.FileNameCompleter();
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .parser(new TermParser())
        .completer(
            (reader, line, candidates) -> {
              List<String> words = completions.after(line.line().substring(0, line.cursor()));
              if (words == null) {
                files.complete(reader, line, candidates);
              } else {
                words.forEach(it -> candidates.add(new Candidate(it)));
              }
            })
        .variable(LineReader.HISTORY_FILE, historyFile())
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "...  ")
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .build();
  }

  private static @Nullable Path historyFile() {
    String state = System.getenv("XDG_STATE_HOME");
    String home = System.getenv("HOME");
    try {
      Path base =
          state != null && !state.isEmpty()
              ? Path.of(state)
              : home != null ? Path.of(home, ".local", "state") : null;
      return base == null ? null : Files.createDirectories(base.resolve("lam")).resolve("history");
    } catch (IOException | InvalidPathException _) {
      return null;
    }
  }

  /** In a term, a backslash and a quote are ordinary characters. */
  private final class TermParser extends DefaultParser {
    TermParser() {
      setEscapeChars(null);
      setQuoteChars(new char[0]);
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int position) {
      char c = buffer.charAt(position);
      // A dot may also be part of a file's name.
      boolean endsBinders = c == '.' && buffer.chars().anyMatch(it -> it == '\\' || it == 'λ');
      return Character.isWhitespace(c) || "()\\λ;=".indexOf(c) >= 0 || endsBinders;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE && goesOn(line)) {
        throw new EOFError(-1, -1, "unfinished");
      }
      return super.parse(line, cursor, context);
    }
  }

  /** An empty line ends any entry. */
  private boolean goesOn(String entry) {
    return !entry.substring(entry.lastIndexOf('\n') + 1).isBlank() && isUnfinished.test(entry);
  }

  /** The next entry, or null at the end. */
  public @Nullable String read() {
    try {
      return editor != null ? editor.readLine("lam> ") : readPlain();
    } catch (UserInterruptException _) {
      return "";
    } catch (EndOfFileException _) {
      return null;
    } catch (IOException e) {
      throw new Fault(Fault.Kind.USAGE, "cannot read standard input: " + Fault.reason(e), null);
    }
  }

  private @Nullable String readPlain() throws IOException {
    String entry = plain.readLine();
    while (entry != null && goesOn(entry)) {
      entry += "\n" + Objects.requireNonNullElse(plain.readLine(), "");
    }
    return entry;
  }

  @Override
  public void close() {
    try {
      if (editor != null) {
        editor.getHistory().save();
        editor.getTerminal().close();
      }
    } catch (IOException _) {
      // The history is a convenience.
    }
  }
}
