package lam.tests.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import lam.read.Definitions;
import lam.read.Loader;
import lam.read.SourceReader;
import lam.read.SourceReader.Loaded;
import lam.term.Diagnostic.Remark;
import lam.term.Dialect;
import lam.term.Printer;
import lam.term.SourceFile;
import lam.term.Term;
import lam.tests.support.FirstGrammar;
import lam.tests.support.Fuzzer;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import lam.view.style.Latex;
import org.junit.jupiter.api.Test;

/** What holds of all sources, tried on generated ones with awkward names. */
class ReadingPropertiesTest {
  private static final List<String> OLD_NAMES =
      List.of(
          "fun fn lambda rec def val const import left right quad alpha x y xy yx x' x_1 0 1 2 4k 𝜆 𝜆x é"
              .split(" "));
  private static final List<String> ALL_NAMES =
      Lam.concat(OLD_NAMES, "+ - * / ^ % ~ & && <= == ! | > ∧ x₁ x₁₂ α zero? is-zero _".split(" "));

  private final Random random = new Random(12);

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private static Loaded read(String text, Dialect from) {
    try {
      return new SourceReader(Loader.NO_IMPORTS, from)
          .source(new SourceFile("test", null, text).whole(), new Definitions(false))
          .requireRead(true);
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }

  /** In the form of {@link Tree#nameless}, without a printer or a reader in between. */
  private static String nameless(Term term) {
    return switch (term) {
      case Term.Var variable -> "#" + variable.index();
      case Term.Free free -> free.name();
      case Term.Lam lam -> "\\" + nameless(lam.body());
      case Term.App app -> "(" + nameless(app.function()) + " " + nameless(app.argument()) + ")";
    };
  }

  private String gap() {
    return pick(" ", " ", " ", " ", " ", " ", " ", "\n", "\n ", "-- {- $ /*\n ", " # \\,\n");
  }

  /** Text that is often, but not always, a source of the first grammar. */
  private String oldTerm(int size, List<String> scope) {
    String name = pick(OLD_NAMES);
    List<String> inner = Lam.concat(scope, name);
    if (size <= 1 && !scope.isEmpty()) {
      return pick(scope);
    }
    String other = pick(OLD_NAMES);
    String lambda = pick("\\", "λ", "\\ ");
    return switch (random.nextInt(scope.isEmpty() ? 3 : 8)) {
      case 0 -> lambda + name + pick(".", ". ", " . ") + oldTerm(size - 1, inner);
      case 1 -> lambda + name + gap() + oldTerm(size - 1, inner);
      case 2 -> lambda + name + " " + other + "." + oldTerm(size - 2, Lam.concat(inner, other));
      case 3 ->
          "let %s%s=%s%s%s%s"
              .formatted(
                  name,
                  gap(),
                  oldTerm(size / 2, inner),
                  pick(" in", "\nin", "; in", ";\n" + other + " = " + name + " in"),
                  gap(),
                  oldTerm(size / 2, inner));
      case 4, 5 -> "(" + oldTerm(size - 1, scope) + ")";
      default -> oldTerm(size / 2, scope) + gap() + oldTerm(size / 2, scope);
    };
  }

  @Test
  void aSourceOfTheFirstGrammarKeepsItsMeaning() {
    int compared = 0;
    for (int i = 0; i < 10_000; i++) {
      var source = new StringBuilder();
      var scope = new ArrayList<String>();
      while (random.nextInt(3) == 0) {
        scope.add(pick(OLD_NAMES));
        source.append(scope.getLast() + pick("=", " = ") + oldTerm(4, scope) + pick("\n", "; "));
      }
      String text = source + oldTerm(1 + random.nextInt(14), scope);
      Tree expected = FirstGrammar.read(text);
      if (expected == null) {
        continue;
      }
      assertEquals(expected.nameless(), nameless(read(text, Dialect.LAM).term()), text);
      Loaded loaded = read(text, null);
      if (loaded.findings().remarks().stream().anyMatch(it -> it.kind() == Remark.Kind.NOTE)) {
        // The one closed term that was misread has a \lambda or \quad before another binder.
        assertTrue(text.matches("(?s).*\\\\(lambda|quad)[\\s-][^.].*"), text);
      } else {
        assertEquals(expected.nameless(), nameless(loaded.term()), text);
        compared++;
      }
    }
    assertTrue(compared > 5000, "only " + compared + " sources were compared");
  }

  private static Term term(Tree tree, List<String> bound, UnaryOperator<String> names) {
    return switch (tree) {
      case Tree.Name(String name) -> new Term.Var(bound.size() - 1 - bound.lastIndexOf(name), null);
      case Tree.Abs(String name, Tree body) ->
          new Term.Lam(names.apply(name), term(body, Lam.concat(bound, name), names), null);
      case Tree.Call(Tree function, Tree argument) ->
          new Term.App(term(function, bound, names), term(argument, bound, names), null);
    };
  }

  @Test
  void whatIsPrintedReadsBackWithoutAWord() {
    for (Tree tree : Tree.random(13, 1500)) {
      List<String> few = List.of(pick(ALL_NAMES), pick(ALL_NAMES), pick(ALL_NAMES));
      Term term = term(tree, List.of(), _ -> pick(few));
      for (String text :
          List.of(
              Printer.UNICODE.print(term),
              Printer.BACKSLASH.print(term),
              Printer.ASCII.print(term),
              Latex.paragraph(term),
              Latex.document(Latex.paragraph(term)))) {
        assertReads(tree, text, null);
      }
      assertReads(tree, Printer.UNICODE.deBruijn(term), Dialect.DEBRUIJN);
      assertReads(tree, Printer.ASCII.deBruijn(term), Dialect.DEBRUIJN);
    }
  }

  private static void assertReads(Tree tree, String text, Dialect from) {
    Loaded loaded = read(text, from);
    assertEquals(tree.nameless(), nameless(loaded.term()), text);
    assertEquals(List.of(), loaded.findings().remarks(), text);
  }

  @Test
  void aResultInLatexReadsBack() {
    String page = Lam.run("-e", "K (\\α x₁.x₁ α)", "--format=latex").expect(0).out();
    assertEquals("λy.λα.λx₁.x₁ α", Lam.feed(page, "expand", "-").line());
  }

  private String spelled(Tree tree) {
    String comment = pick("", "", "", " {- c -}", " /* c */", " // c\n ", " (* c *)");
    return switch (tree) {
      case Tree.Name(String name) -> name + comment;
      case Tree.Abs(String name, Tree body) ->
          pick(
                  "(λ%s.%s)",
                  "(\\%s -> %s)",
                  "[𝜆%s → %s]",
                  "(fun %s -> %s)",
                  "(fn %s => %s)",
                  "(lambda %s: %s)",
                  "(%s => %s)",
                  "[%s ↦ %s]")
              .formatted(name, spelled(body));
      case Tree.Call(Tree function, Tree argument) ->
          pick("(%s %s)", "[%s %s]", "(%s(%s))").formatted(spelled(function), spelled(argument));
    };
  }

  @Test
  void spellingsMix() {
    for (Tree tree : Tree.random(15, 500)) {
      assertReads(tree, spelled(tree), null);
      String plain = Printer.UNICODE.print(term(tree, List.of(), name -> name));
      assertReads(tree, plain.replace(" ", "").replace(".λ", ""), Dialect.LETTERS);
    }
  }

  @Test
  void anyMixOfTheFormsReadsOrIsRefused() throws IOException {
    List<String> parts =
        Lam.concat(
            ALL_NAMES,
            ("\\ λ \\lambda . . -> => : , ( ( ) ) [ ] = := ; let in {- -} /* */ (* *) // $ { } \\,"
                    + " \\left _{1} \\mathit{ \\\\ \\char94 \" SK \n \n |- [] \\quad < /- def load \n; \"a\"")
                .split(" "));
    for (int i = 0; i < 20_000; i++) {
      var text = new StringBuilder(pick("", "λx.", "λ", "$\\lambda x."));
      for (int length = random.nextInt(9); length > 0; length--) {
        text.append(pick(parts)).append(pick("", " "));
      }
      String reader = pick("source", "source", "source", "letters", "debruijn", "judgment");
      String whole = reader.equals("judgment") ? "|- " + text + " : *" : text.toString();
      try {
        Fuzzer.read(reader, whole.getBytes(UTF_8));
      } catch (RuntimeException e) {
        throw new AssertionError(reader + ": " + whole, e);
      }
    }
  }
}
