package lam.tests.support;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.tck.InlineSnippet;
import org.graalvm.polyglot.tck.LanguageProvider;
import org.graalvm.polyglot.tck.Snippet;
import org.graalvm.polyglot.tck.TypeDescriptor;

/** Describes the language to Truffle's TCK. Every value is a function with members. */
public final class TckProvider implements LanguageProvider {
  private static final TypeDescriptor TERM =
      TypeDescriptor.intersection(TypeDescriptor.EXECUTABLE, TypeDescriptor.OBJECT);

  @Override
  public String getId() {
    return "lam";
  }

  @Override
  public Value createIdentityFunction(Context context) {
    return context.eval("lam", "\\x.x");
  }

  @Override
  public Collection<Snippet> createValueConstructors(Context context) {
    return Stream.of("I", "true", "3", "pair 1 2")
        .map(term -> snippet(context, "\\x.x", 0, term))
        .toList();
  }

  @Override
  public Collection<Snippet> createExpressions(Context context) {
    return List.of(
        snippet(context, "\\x y.x", 2, null), snippet(context, "\\x y z.z x y", 2, null));
  }

  @Override
  public Collection<Snippet> createStatements(Context context) {
    return List.of(snippet(context, "\\x.let y = x in y", 1, null));
  }

  @Override
  public Collection<Snippet> createScripts(Context context) {
    return List.of(snippet(context, "\\x.x", 0, "twice = \\f x.f (f x)\ntwice twice I I"));
  }

  /** A call without arguments runs the term itself, so a value is its own constructor. */
  private static Snippet snippet(Context context, String function, int arity, String value) {
    String source = value != null ? value : function;
    return Snippet.newBuilder(source, context.eval("lam", source), TERM)
        .parameterTypes(
            Collections.nCopies(arity, TypeDescriptor.ANY).toArray(TypeDescriptor[]::new))
        .build();
  }

  @Override
  public Collection<InlineSnippet> createInlineScripts(Context context) {
    return List.of();
  }

  @Override
  public Collection<Source> createInvalidSyntaxScripts(Context context) {
    return Stream.of("(\\x.x", "\\.x", "x )", "let a = in a")
        .map(text -> Source.create("lam", text))
        .toList();
  }
}
