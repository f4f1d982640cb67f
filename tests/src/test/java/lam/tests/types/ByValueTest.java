package lam.tests.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import lam.derive.Recorder;
import lam.read.Loader;
import lam.request.Program;
import lam.request.TypedRun.Typed;
import lam.term.Fault;
import lam.term.FreeIndices;
import lam.term.SourceFile;
import lam.tests.support.Lam;
import lam.tests.support.Mutations;
import lam.tests.support.Tree;
import lam.tests.support.ValueOracle;
import lam.types.Certificates;
import lam.types.Checked;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Type;
import lam.types.TypeSystem;
import lam.view.derivation.DerivationLatex;
import lam.view.derivation.DerivationText;
import lam.view.derivation.ProofView;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.write.CertificateWriter;
import lam.write.Out;
import lam.write.TypePrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of call by value, their deriver and their checker, against a literal machine. */
class ByValueTest {
  private static Typed typing(Tree tree) {
    return Recorder.type(
        Program.of(Loader.builtIn("test", tree.source()), new SourceFile("test", null, "").whole()),
        TypeSystem.BY_VALUE,
        1_000_000,
        () -> {});
  }

  private static Proof proof(Tree tree) {
    return typing(tree).proof();
  }

  private static String certificate(Proof proof) {
    var bytes = new ByteArrayOutputStream();
    CertificateWriter.write(proof, bytes, true);
    return bytes.toString(UTF_8);
  }

  private static ObjectNode certificate(String term) {
    return (ObjectNode) Lam.parse(certificate(proof(Tree.parse(term))));
  }

  private static List<JsonNode> checkAll(List<Tree> terms) {
    String certificates =
        terms.stream().map(term -> certificate(proof(term))).collect(Collectors.joining());
    List<JsonNode> checked = Lam.feed(certificates, "check", "-", "--lines").expect(0).jsonLines();
    assertEquals(terms.size(), checked.size());
    for (int i = 0; i < terms.size(); i++) {
      new ValueOracle(terms.get(i), 1_000_000).assertFigures(checked.get(i));
      assertEquals("by-value", checked.get(i).get("system").asText());
      assertEquals(
          terms.get(i).nameless(), Tree.parse(checked.get(i).get("term").asText()).nameless());
    }
    return checked;
  }

  @Test
  void theMachineAndTheCertificatesAgreeWithTheVectors() throws IOException {
    var terms = new ArrayList<Tree>();
    for (String line : Files.readAllLines(Lam.ROOT.resolve("tests/data/by-value.jsonl"))) {
      JsonNode vector = Lam.parse(line);
      terms.add(Tree.parse(vector.get("term").asText()));
      var run = new ValueOracle(terms.getLast(), 1_000_000);
      assertTrue(run.halted(), line);
      run.assertFigures(vector);
      assertEquals(Tree.parse(vector.get("result").asText()).nameless(), run.result().nameless());
    }
    assertEquals(300, checkAll(terms).size());
  }

  @Test
  void certificatesOfRandomTermsProveTheirFigures() {
    assertEquals(500, checkAll(ValueOracle.halting(20, 500)).size());
  }

  @Test
  void aJudgmentHasItsStatesSizes() {
    for (Tree tree : ValueOracle.halting(21, 200)) {
      var run = new ValueOracle(tree, 600);
      Typed typing = typing(tree);
      assertEquals(run.kinds.size(), typing.transitions());
      for (int i = 0; i < run.states.size(); i++) {
        Derivation step = typing.judgment(i).step();
        ValueOracle.State state = run.states.get(i);
        assertEquals(state.below(), step.below().toBigInteger(), "d is the stack and the dump");
        assertArrayEquals(FreeIndices.of(step.term()), step.context().domain(), "dom Γ = fv t");
        if (state.focus().term() instanceof Tree.Abs) {
          assertEquals(
              state.focus().size(),
              ((Type.Multi) step.type()).index().total().toBigInteger(),
              "k is the closure");
        }
        if (i == 0 || !run.kinds.get(i - 1).equals("sub")) {
          assertEquals(
              state.size(),
              step.below().plus(step.context().size().total()).toBigInteger(),
              "d + |Γ| is the state");
        }
      }
    }
  }

  /** The weights are worked out from the rules: the states have the sizes 0, 1, 1, 1 and 0. */
  @Test
  void aDerivationAsText() {
    Proof proof = proof(Tree.parse("(\\x.x) (\\a.a)"));
    assertEquals(
        """
        rule    space  time  judgment
        V-@         1     3  ⊢₀ (λx.x) (λa.a) : []¹
        V-lam       1     2  ├ ⊢₁ λx.x : [[]¹ →⁰ []¹]¹
        V-var       1     1  │ x:[]¹ ⊢₀ x : []¹
        V-lam       1     1  └ ⊢₁ λa.a : []¹
        """,
        Out.text(
            new DerivationText(proof, new Style(Format.TEXT, false), Weights.BOTH, false)::write));
    assertTrue(
        Out.text(
                new DerivationText(proof, new Style(Format.TEXT, true), Weights.BOTH, false)::write)
            .contains("|-_1 \\x.x : [[]^1 ->^0 []^1]^1"));
  }

  @Test
  void aDerivationAsLatexCompiles(@TempDir Path folder) throws IOException {
    String latex =
        Out.text(new DerivationLatex(proof(Tree.parse(Lam.PAPER)), Weights.BOTH, false)::write);
    assertTrue(latex.contains("\\laminfer[\\textsc{v-}@]"), latex);
    assertTrue(latex.contains("\\limits^{5}_{40}\\!{}_{0}}"), latex);
    Lam.requireProgram("pdflatex");
    Files.writeString(folder.resolve("d.tex"), latex);
    var pdflatex = new ProcessBuilder("pdflatex", "-halt-on-error", "d.tex");
    Lam.finish(pdflatex.directory(folder.toFile()), new byte[0]).expect(0);
  }

  @Test
  void thePapersExample() {
    assertEquals(
        """
        valid: ⊢₀ (λx.(λy.(λz.x) (x y)) x) (λa.a) : []¹

        The term halts on the by-value machine, and its run has:
        space        5
        time         40
        transitions  17
        β steps      4
        counts       4 sea, 4 ret, 1 beta_w, 3 beta_nw, 5 sub
        """,
        Lam.feed(certificate(Lam.PAPER).toString(), "check", "-").expect(0).out());
  }

  /** A numeral of 2ⁿ, from a small term. */
  private static String power(int n) {
    return "(\\f.\\x." + "f (".repeat(n) + "x" + ")".repeat(n) + ") (\\f.\\x.f (f x))";
  }

  /** One closure is called 2ⁿ times, and builds a chain of closures that the dump then follows. */
  private static Tree deep(int n) {
    return Tree.parse(power(n) + " (\\k.\\x.(\\r.r) (k x)) (\\a.a) (\\b.b)");
  }

  @Test
  void aLongRunHasALinearCertificate() {
    assertTrue(checkAll(List.of(deep(12))).getFirst().get("transitions").asInt() > 10 * (1 << 12));
    assertTrue(certificate(proof(deep(12))).length() < 10 * certificate(proof(deep(9))).length());
  }

  @Test
  void sizesAreExactBeyondALong() {
    Tree doubling = Tree.parse(power(7) + " (\\x.(\\y.\\z.z x y) x) (\\a.a)");
    assertTrue(Lam.figure(checkAll(List.of(doubling)).getFirst().get("space")).bitLength() > 128);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Lam.PAPER,
        "(\\f.\\k.k (f (k (f f)))) (\\a.a) ((\\u.\\v.\\w.u) (\\c.\\d.c) (\\e.e))"
      })
  void noChangeProvesAFalseFigure(String term) {
    ObjectNode certificate = certificate(term);
    int[] tried = {0};
    int[] refused = {0};
    Mutations.each(
        certificate,
        () -> {
          tried[0]++;
          try {
            Checked.Run checked =
                (Checked.Run)
                    Certificates.check(
                        new StringReader(certificate.toString()), TypePrinter::brief);
            JsonNode shown =
                Lam.parse(
                    new ProofView(checked.proof(), checked.figures(), new Style(Format.JSON, true))
                        .render());
            // What passes must be true of the term that it shows, whose dead code may have changed.
            var run =
                new ValueOracle(Tree.parse(shown.get("term").asText().replace('-', '_')), 1000);
            assertTrue(run.halted());
            run.assertFigures(shown);
          } catch (Fault _) {
            refused[0]++;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    assertTrue(refused[0] > 0.8 * tried[0], refused[0] + " of " + tried[0]);
  }

  private static String refusal(JsonNode certificate) {
    return Lam.feed(certificate.toString(), "check", "-").expect(1).err();
  }

  /** Single changes trip over the weights. These keep every step right but one side condition. */
  @Test
  void eachSideConditionIsNeeded() {
    // The steps are x, λx.x, λa.a, and the application.
    ObjectNode cheap = certificate("(\\x.x) (\\a.a)");
    ((ObjectNode) cheap.at("/steps/2")).put("below", 0).put("space", 0).put("time", 0);
    assertTrue(refusal(cheap).contains("(V-@): the size below the argument is wrong"));

    cheap = certificate("(\\x.x) (\\a.a)");
    ((ObjectNode) cheap.at("/steps/1")).put("below", 0).put("time", 1);
    assertTrue(refusal(cheap).contains("(V-@): the size below the function is wrong"));

    ObjectNode twice = certificate("(\\x.x) (\\a.a)");
    var arrows = (ArrayNode) twice.at("/types/" + twice.at("/steps/1/type") + "/multiset");
    arrows.add(arrows.get(0));
    ((ArrayNode) twice.at("/steps/1/premises")).add(0);
    ((ObjectNode) twice.at("/steps/1")).put("time", 3);
    assertTrue(refusal(twice).contains("(V-@): the function's type is wrong"));

    // The steps are λb.b, λx.λb.b, λa.a, and the application.
    ObjectNode used = certificate("(\\x.\\b.b) (\\a.a)");
    JsonNode function = used.at("/steps/1/type");
    var types = (ArrayNode) used.get("types");
    int arrow = types.get(function.asInt()).at("/multiset/0").asInt();
    ObjectNode again = types.get(arrow).deepCopy();
    ((ArrayNode) again.get("arrow")).set(0, function);
    types.add(again).addObject().put("index", 1).putArray("multiset").add(types.size() - 2);
    ((ObjectNode) used.at("/steps/1")).put("type", types.size() - 1);
    assertTrue(refusal(used).contains("(V-lam): an argument that is dropped has a use"));
  }

  @Test
  void onlyAWholeRunIsSaidToHalt() {
    ObjectNode above = certificate("\\a.a");
    above.put("space", 7).put("time", 7);
    ((ObjectNode) above.at("/steps/0")).put("below", "7").put("space", 7).put("time", 7);
    String text = Lam.feed(above.toString(), "check", "-").expect(0).out();
    assertTrue(text.startsWith("valid: ⊢₇ λa.a : []¹\n\nThe derivation has these weights"), text);
    assertFalse(Lam.feed(above.toString(), "check", "-", "--format=json").json().has("term"));
  }

  @Test
  void callsOfAUsedArgumentMayComeInAnyOrder() {
    ObjectNode certificate = certificate("(\\f.f f (f f)) (\\a.a)");
    JsonNode expected = Lam.feed(certificate.toString(), "check", "-", "--format=json").json();
    var calls =
        (ArrayNode)
            certificate.findValues("premises").stream()
                .filter(premises -> premises.size() > 2)
                .findFirst()
                .orElseThrow();
    calls.add(calls.remove(0));
    assertEquals(
        expected, Lam.feed(certificate.toString(), "check", "-", "--format=json").expect(0).json());
  }
}
