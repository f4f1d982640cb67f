package lam.truffle;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.Option;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.nodes.ExecutableNode;
import lam.machine.fused.Tuning;
import lam.truffle.values.ScopeValue;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionStability;

/** The language's registration. Nodes belong to one context, as they depend on what it defines. */
@TruffleLanguage.Registration(
    id = LamLanguage.ID,
    name = "lam",
    version = "0.1.0",
    defaultMimeType = LamLanguage.MIME_TYPE,
    characterMimeTypes = LamLanguage.MIME_TYPE,
    fileTypeDetectors = LamFiles.class)
@ProvidedTags({
  StandardTags.StatementTag.class,
  StandardTags.RootTag.class,
  StandardTags.RootBodyTag.class
})
public final class LamLanguage extends TruffleLanguage<LamContext> {
  static final String ID = "lam";
  static final String MIME_TYPE = "text/x-lam";

  @Option(
      name = "Watch",
      help = "Show every node to tools from the start, as coverage and sampling need.",
      category = OptionCategory.USER,
      stability = OptionStability.STABLE)
  static final OptionKey<Boolean> WATCH = new OptionKey<>(false);

  @Option(
      name = "SourceFolder",
      help =
          "Where to save texts that have no file, such as the prelude, for tools that name files.",
      usageSyntax = "<path>",
      category = OptionCategory.INTERNAL,
      stability = OptionStability.STABLE)
  static final OptionKey<String> SOURCE_FOLDER = new OptionKey<>("");

  @Option(
      name = "CompileThreshold",
      help = "How many transitions to interpret before anything is compiled.",
      usageSyntax = "<transitions>",
      category = OptionCategory.EXPERT,
      stability = OptionStability.STABLE)
  static final OptionKey<Long> COMPILE_THRESHOLD = new OptionKey<>(Tuning.COMPILE_AFTER);

  @Option(
      name = "Eager",
      help = "For tests: fuse, survey and drop memos after about so many transitions; 0 is off.",
      usageSyntax = "<transitions>",
      category = OptionCategory.INTERNAL)
  static final OptionKey<Integer> EAGERNESS = new OptionKey<>(0);

  @Option(
      name = "Tune",
      help = "For tests and experiments: other values for the engine's constants.",
      usageSyntax = "<name>=<number>,...",
      category = OptionCategory.INTERNAL)
  static final OptionKey<String> TUNE = new OptionKey<>("");

  @Override
  protected LamContext createContext(Env env) {
    return new LamContext(this, env);
  }

  @Override
  protected CallTarget parse(ParsingRequest request) {
    LamContext context = LamContext.current();
    return new SourceRootNode(this, context, context.sources().fileOf(request.getSource()))
        .getCallTarget();
  }

  @Override
  protected ExecutableNode parse(InlineParsingRequest request) {
    LamContext context = LamContext.current();
    return new ConsoleNode(this, context, context.sources().fileOf(request.getSource()));
  }

  @Override
  protected Object getScope(LamContext context) {
    return ScopeValue.of(context, context.reader());
  }

  @Override
  protected OptionDescriptors getOptionDescriptors() {
    return new LamLanguageOptionDescriptors();
  }
}
