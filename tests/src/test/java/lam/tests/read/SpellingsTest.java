package lam.tests.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lam.read.Definitions;
import lam.read.Loader;
import lam.read.SourceReader;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Terms as people write them. In the tables, ⏎ is a line break. */
class SpellingsTest {
  @TempDir Path folder;

  private static String nameless(String printed) {
    return Tree.parse(printed).nameless();
  }

  static Stream<JsonNode> vectors() throws IOException {
    return Files.readAllLines(Lam.ROOT.resolve("tests/data/notation.jsonl")).stream()
        .map(Lam::parse);
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void vector(JsonNode vector) throws IOException {
    Path file = Files.writeString(folder.resolve("a.lam"), vector.get("source").asText());
    List<String> arguments = vector.get("args").valueStream().map(JsonNode::asText).toList();
    Lam.Result result =
        Lam.run(Lam.concat(arguments, file.toString(), "--ascii").toArray(String[]::new));
    if (vector.get("term").isNull()) {
      result.expect(1);
    } else {
      assertEquals(nameless(vector.get("term").asText()), nameless(result.line()));
    }
    if (!vector.get("says").isNull()) {
      assertEquals(vector.get("says").asBoolean(), !result.err().isEmpty(), result.err());
    }
  }

  /** The last column is what standard error has, if anything. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      \\x->\\y->x                          ¦ \\x.\\y.x ¦
      ƛ x ⇒ 𝛌y·x                           ¦ \\x.\\y.x ¦
      𝜆𝑥.𝜆𝑦.𝑥                              ¦ \\x.\\y.x ¦
      ^x y . x ;                           ¦ \\x.\\y.x ¦
      λ x, λ y, x                          ¦ \\x.\\y.x ¦
      lambda x, y: x                       ¦ \\x.\\y.x ¦
      (x, y) => x                          ¦ \\x.\\y.x ¦
      x -> y -> x                          ¦ \\x.\\y.x ¦
      (λ (x y) x)                          ¦ \\x.\\y.x ¦
      \\\\x.\\\\y.x                        ¦ \\x.\\y.x ¦
      λx′.λx″.x'                           ¦ \\x.\\y.x ¦
      \\f.f fun x -> x                     ¦ \\f.f (\\x.x) ¦
      \\fun.fun (fn fun => fun)            ¦ \\f.f (\\x.x) ¦
      \\𝜆 x.𝜆 x                            ¦ \\f.\\x.f x ¦
      f => x => f(f(x));                   ¦ \\f.\\x.f (f x) ¦
      const id = x => x;⏎id                ¦ \\x.x ¦
      const x y = x⏎const                  ¦ \\x.\\y.x ¦
      def id = λx.x⏎id                     ¦ \\x.x ¦
      let id x = x;; (* same *)⏎id;;       ¦ \\x.x ¦
      {- a {- b -} c -} id ≔ λx.x⏎id       ¦ \\x.x ¦
      a = K⏎/* b */ b = I⏎b                ¦ \\x.x ¦
      let rec f x = f in K I f             ¦ \\x.x ¦
      let a = K⏎    b x = x⏎in b           ¦ \\x.x ¦
      let a = I⏎let b = a in b             ¦ \\x.x ¦
      let a = K⏎I⏎in a K                   ¦ \\x.x ¦
      * = mul; (* 1 (* 1 1))               ¦ \\f.\\x.f x ¦
      (&&) a b = a b a; ¬ = not; ¬(&& K K) ¦ \\x.\\y.y ¦
      + = add; foldr + 0 nil               ¦ \\x.\\y.y ¦
      \\x.x⏎x                              ¦ \\x.x x ¦
      K⏎  I                                ¦ \\y.\\x.x ¦
      \\(\\lambda f.\\lambda x.f\\;x\\)    ¦ \\f.\\x.f x ¦
      $$\\lambda{\\alpha}.~{\\alpha}$$ % c ¦ \\x.x ¦
      \\lambda x_{1}\\,x_2 \\mapsto x_1    ¦ \\x.\\y.x ¦
      $\\mathsf{fst}\\,\\big(\\mathit{pair}\\ K\\quad\\Omega\\big)$ ¦ \\x.\\y.x ¦
      \\begin{align*}⏎  T &\\equiv \\lambda x.x \\\\⏎  T⏎\\end{align*} ¦ \\x.x ¦
      \\lambda.\\x.x                       ¦ \\l.\\x.x ¦
      \\lambda f.\\ f (f)                  ¦ \\f.f f ¦ as LaTeX: λf.f f
      \\lambda x \\to x                    ¦ \\x.x ¦ as LaTeX
      \\lambda x.lambda (\\lambda y.y)     ¦ \\l.\\x.l (\\y.y) ¦ as LaTeX
      \\lambda xy.yx                       ¦ \\x.\\y.y x ¦ LaTeX with one letter a name
      (lambda (f) (lambda (x) (f x)))      ¦ \\f.\\x.f x ¦ as Scheme
      λx y.xy                              ¦ \\x.\\y.x y ¦ λx.λy.x y
      λx₁x2x'.x'x2x₁                       ¦ \\a.\\b.\\c.c b a ¦ one letter
      S(KS)K                               ¦ \\f.\\g.\\x.f (g x) ¦ S (K S) K
      (λxy.yx)ab                           ¦ b a ¦ one letter
      (λxy.y) foo bar                      ¦ bar ¦ one letter
      λabcd.abdc                           ¦ \\a.\\b.\\c.\\d.a b d c ¦ one letter
      two = λfx.f(fx)⏎one = λfx.fx⏎one     ¦ \\f.\\x.f x ¦ one letter
      let id = λxy.y in id id              ¦ \\x.x ¦ one letter
      λ.λ.2                                ¦ \\x.\\y.x ¦ de Bruijn
      \\\\ 2                               ¦ \\x.\\y.x ¦ de Bruijn
      (λ 0) (λλ 1)                         ¦ \\x.\\y.x ¦ de Bruijn
      $\\lambda\\lambda 2\\,1$             ¦ \\x.\\y.x y ¦ de Bruijn
      λx.𝜆y.𝜆z → y                         ¦ \\x.\\y.\\z.y ¦
      \\lambda\\lambda 0                    ¦ \\a.\\b.\\f.\\x.x ¦ --from debruijn
      λfx.f fx                             ¦ \\f.\\x.f f x ¦ one letter
      \\f.foo f                             ¦ \\f.foo f ¦
      $\\lambda x.x$.                       ¦ \\x.x ¦
      λ 0 0                                ¦ \\x.x ¦ --from debruijn
      λx.yx                                ¦ \\x.yx ¦ --from letters
      Kab                                  ¦ Kab ¦ --from letters
      \\x.x⏎\\y.y                          ¦ \\x.x (\\y.y) ¦ --lines
      + = K; 0 + I                         ¦ \\x.x ¦ no infix operators
      """)
  void reads(String source, String normal, String says) {
    Lam.Result result = Lam.run("--normalize", "--ascii", "-e", source.replace('⏎', '\n'));
    assertEquals(nameless(normal), nameless(result.line()));
    String err = Lam.run("--normalize", "-e", source.replace('⏎', '\n')).err();
    assertTrue(says == null ? err.isEmpty() : err.contains(says), err);
    assertTrue(!err.startsWith("note") || err.lines().count() == 1, err);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      \\x.x + 1                    ¦ infix operator       ¦ 1:6
      \\n.n-1                      ¦ infix operator       ¦ 1:4
      \\f g -> f . g               ¦ infix operator       ¦ 1:11
      \\f g.f . g                  ¦ infix operator       ¦ 1:8
      \\f x.f $ f $ x              ¦ infix operator       ¦ 1:8
      \\lambda f.f $ f $ f         ¦ infix operator       ¦ 1:13
      a + b = a                    ¦ infix operator       ¦ 1:3
      λx.x · x                     ¦ infix operator       ¦ 1:6
      \\x:A.x                      ¦ type annotations     ¦ 1:3
      λ(x : A).x                   ¦ type annotations     ¦ 1:5
      fun (x : int) -> x           ¦ type annotations     ¦ 1:8
      id :: a -> a                 ¦ type annotations     ¦ 1:4
      a = I⏎:color off             ¦ another tool         ¦ 2:1
      infixl 6 +                   ¦ another tool         ¦ 1:1
      K(I, I)                      ¦ tuples               ¦ 1:4
      I → I                        ¦ reductions           ¦ 1:3
      I[x := K]                    ¦ substitutions        ¦ 1:5
      K ()                         ¦ no unit              ¦ 1:4
      let a ~= I in a              ¦ infix operator       ¦ 1:7
      (I]                          ¦ expected ')'         ¦ 1:3
      I /* more                    ¦ never closed         ¦ 1:3
      λλ 1 (3 2)                   ¦ index is not bound   ¦ 1:7
      $\\lambda x.\\,(x\\,x$       ¦ never closed         ¦ 1:14
      $\\lambda x.x\\,\\ldots $    ¦ left out             ¦ 1:15
      """)
  void refusesAlsoOpenTerms(String source, String words, String place) {
    String err = Lam.run("--normalize", "-e", source.replace('⏎', '\n')).expect(1).err();
    assertTrue(err.contains(words) && err.contains("-e:" + place + "\n"), err);
  }

  @ParameterizedTest
  @CsvSource({
    "\\list.lst",
    "\\acc.ac",
    "fun xs -> x",
    "\\xs -> x",
    "\\xs.cons x xs",
    "f xs = x; f"
  })
  void aTypoAmongLongNamesStaysAnError(String source) {
    assertTrue(Lam.run("-e", source).expect(1).err().startsWith("error: the variable"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      λfx.f(fx)                          ¦ λfx.f(fx)¦x.f(fx)¦f(fx)¦fx¦x
      $\\lambda f\\,x.\\;f\\,x_{1}$      ¦ \\lambda f\\,x.\\;f\\,x_{1}¦x.\\;f\\,x_{1}¦f\\,x_{1}¦x_{1}
      fun f x -> f [x]                   ¦ fun f x -> f [x]¦x -> f [x]¦f [x]¦x
      λλ 2 1                             ¦ λλ 2 1¦λ 2 1¦2 1¦1
      """)
  void placesAreExact(ArgumentsAccessor row) {
    String source = row.getString(0);
    Term term =
        new SourceReader(Loader.NO_IMPORTS, null)
            .source(new SourceFile("test", null, source).whole(), new Definitions(true))
            .term();
    for (int i = 1; i < row.size(); i++) {
      Span span = term.span();
      assertEquals(row.getString(i), source.substring(span.start(), span.end()));
      term = i + 1 < row.size() ? Terms.children(term).getLast() : term;
    }
  }

  @Test
  void everyPlaceThatReadsATermReadsThem() throws IOException {
    Files.writeString(folder.resolve("lib.lam"), "two := λfx.f(fx)");
    Path main = Files.writeString(folder.resolve("main.lam"), "import \"lib.lam\"\nn => mul two n");
    Lam.Result run = Lam.run(main.toString(), "--input", "λλ 2 (2 (2 1))", "--as=nat");
    assertEquals("6", run.line());
    assertEquals(2, run.err().lines().filter(it -> it.startsWith("note: ")).count());
    assertEquals(
        List.of("\\x.\\y.x", "\\a.\\b.a", "\\xs.xs"),
        Lam.feed("λxy.x\nλλ 2\nfn xs => xs", "expand", "-", "--lines").jsonLines().stream()
            .map(it -> it.get("term").asText())
            .toList());
    assertEquals(
        Lam.run("type", "--system=multi", "--judgment", "|- (\\x y.x) (\\z.z) x : *")
            .expect(0)
            .out(),
        Lam.run("type", "--system=multi", "--judgment", "|- (λxy.x) (lambda z: z) x : *")
            .expect(0)
            .out());
    Lam.run("type", "--judgment", "+:[*]^1 |- (\\x,y.x) (+) I : *").expect(0);
    Lam.run("type", "--judgment", "|- I [I] : *").expect(1);
    String session =
        "let twice f x =\nf (f x)\nlet a = 2;\nb = a in b\n:as nat twice (λnfx.f(nfx)) 3\n";
    String answers = Lam.feed(session, "repl").expect(0).out();
    assertTrue(
        answers.contains("λf.λx.f (f x)  -- twice, 2\n") && answers.contains("5\n"), answers);
    try (Context context =
        Context.newBuilder("lam").option("engine.WarnInterpreterOnly", "false").build()) {
      assertEquals(
          "λx.λy.x",
          context.eval("lam", "k x y = x; [fun a -> a] k").toString().replace('\\', 'λ'));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "(λnfx.f(nfx)) (λfx.x), λfx.fx",
    "yy,                    (λx.xx)y",
    "(λx.λy.xy) a b,        ab",
    "(λxy.x) id K,          id",
    "ONE,                   λfx.fx",
    "c_0,                   λs z.z",
    "c₁,                    1"
  })
  void equalReadsItsTextsAlike(String a, String b) throws IOException {
    String definitions =
        a.equals("ONE") ? "T = λxy.x\nONE = λfx.fx" : "c_0 = \\lambda s.\\lambda z.z\nc_1 = 1";
    Path file = Files.writeString(folder.resolve("d.lam"), definitions);
    assertEquals("equal", Lam.run("equal", a, b, "--using", file.toString()).line());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      steps -e¦(λxy.xy)y                                ¦ 'xy' is read as one name
      equal 1¦λfx.fx                                    ¦ 'fx' is read as one name
      equal I¦xz(yz)                                    ¦ 'xz' is read as one free name
      expand -e λxy.x --input¦λfx.fx                    ¦ 'fx' is read as one name
      steps -e¦(\\b -> if b then false else true) true  ¦ if is a function of three
      --normalize -e¦even n = odd n; odd n = n; even 1  ¦
      steps -e¦λxs.xs                                   ¦
      expand -e¦λfx.fx                                  ¦
      """)
  void whatIsHardlyMeantGetsAWarning(String command, String term, String words) {
    String err =
        Lam.run(Lam.concat(List.of(command.split(" ")), term).toArray(String[]::new)).err();
    assertEquals(words != null, err.contains("warning"), err);
    assertTrue(words == null || err.contains(words), err);
  }

  @Test
  void patternsAreRefused() {
    for (String source : List.of("f 0 = 1\nf 5", "not true = false\nnot false = true\nnot true")) {
      String err = Lam.feed(source, "-").expect(1).err();
      assertTrue(err.contains("lam has no patterns"), err);
    }
  }

  @Test
  void signsAreTypesetAndReadBack() {
    String term = "λ∧.λ¬.∧ (¬) (∧)";
    String latex = Lam.run("expand", "-e", term, "--format=latex").expect(0).out();
    assertTrue(latex.contains("\\lambda {\\wedge}.\\lambda {\\neg}."), latex);
    assertEquals(term, Lam.feed(latex, "expand", "-").line());
  }

  @Test
  void aForcedReadingSparesWhatIsClearlyInAnother() {
    Lam.Result run = Lam.run("-e", "λ 1", "--from=debruijn", "--input=3", "--as=nat");
    assertEquals("3", run.line());
    assertEquals("", run.err());
    assertEquals("λlambda.λx.x", Lam.run("-e", "\\lambda x.x", "--from=lam").line());
  }

  @Test
  void longRunsOfWordsAreReadInLinearTime() {
    String term = "λfun." + "fun ".repeat(300_000) + "fun";
    assertTrue(term.equals(Lam.feed(term, "expand", "-").line()));
  }
}
