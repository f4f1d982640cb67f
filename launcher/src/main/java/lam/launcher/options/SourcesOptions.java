package lam.launcher.options;

import java.util.ArrayList;
import java.util.List;
import lam.term.Dialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Several sources, each of which has its own definitions. */
public final class SourcesOptions {
  @Parameters(arity = "0..*", paramLabel = "SOURCE", description = SourceOptions.FILE)
  private List<String> files = new ArrayList<>();

  @Option(names = "-e", paramLabel = "TERM", description = "A source, given here.")
  private List<String> texts = new ArrayList<>();

  @Option(names = "--from", paramLabel = "KIND", description = SourceOptions.FROM)
  private @Nullable Dialect from;

  @Mixin private PreludeOption prelude = new PreludeOption();

  /** The files and then the terms, or else standard input. */
  public List<SourceOptions> all() {
    var all = new ArrayList<SourceOptions>();
    files.forEach(file -> all.add(new SourceOptions(file, null, from, prelude)));
    texts.forEach(text -> all.add(new SourceOptions(null, text, from, prelude)));
    return all.isEmpty() ? List.of(new SourceOptions(null, null, from, prelude)) : all;
  }
}
