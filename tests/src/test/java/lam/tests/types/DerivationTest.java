package lam.tests.types;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import lam.derive.Recorder;
import lam.read.Loader;
import lam.request.Program;
import lam.request.TypedRun.Typed;
import lam.term.Exact;
import lam.term.FreeIndices;
import lam.term.Size;
import lam.term.SourceFile;
import lam.term.Term;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import lam.types.Derivation;
import lam.types.Rule;
import lam.types.Type;
import lam.types.TypeContext;
import lam.types.TypeSystem;
import lam.write.NamedStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's derivations, judgment for judgment, and its lemmas on random terms. */
class DerivationTest {
  private static List<String> derivation(String term, String... options) {
    Lam.Result result =
        Lam.run(Lam.concat(List.of("type", "-e", term), options).toArray(String[]::new));
    return result
        .expect(0)
        .out()
        .lines()
        .skip(1)
        .map(line -> line.replaceAll("[├│└ ]+", " "))
        .toList();
  }

  @Test
  void spaceAndTime() {
    assertEquals(
        """
        T-@1 4 11 ⊢ (λx.(λy.(λz.x) (x y)) x) (λa.a) : ★
        T-λ1 4 11 ⊢ λx.(λy.(λz.x) (x y)) x : [★]¹ → ★
        T-@2 4 10 x:[★]¹ ⊢ (λy.(λz.x) (x y)) x : ★
        T-λ1 4 9 x:[★]¹ ⊢ λy.(λz.x) (x y) : []¹ → ★
        T-@1 4 7 x:[★]¹, y:[]¹ ⊢ (λz.x) (x y) : ★
        T-λ2 4 5 x:[★]¹ ⊢ λz.x : []³ → ★
        T-var 1 1 x:[★]¹ ⊢ x : ★
        T-none 0 0 x:[]¹, y:[]¹ ⊢ x y : []³
        T-many 0 0 ⊢ λa.a : [★]¹
        T-λ★ 0 0 ⊢ λa.a : ★
        """
            .lines()
            .toList(),
        derivation(Lam.PAPER));
  }

  @Test
  void split() {
    assertEquals(
        """
        T-@1 (1,3) ⊢ (λx.(λy.(λz.x) (x y)) x) (λa.a) : ★
        T-λ1 (1,3) ⊢ λx.(λy.(λz.x) (x y)) x : [★]^(0,1) → ★
        T-@2 (1,3) x:[★]^(0,1) ⊢ (λy.(λz.x) (x y)) x : ★
        T-λ1 (1,3) x:[★]^(0,1) ⊢ λy.(λz.x) (x y) : []^(0,1) → ★
        T-@1 (1,3) x:[★]^(0,1), y:[]^(0,1) ⊢ (λz.x) (x y) : ★
        T-λ2 (1,3) x:[★]^(0,1) ⊢ λz.x : []^(1,2) → ★
        T-var (0,1) x:[★]^(0,1) ⊢ x : ★
        T-none (0,0) x:[]^(0,1), y:[]^(0,1) ⊢ x y : []^(1,2)
        T-many (0,0) ⊢ λa.a : [★]^(0,1)
        T-λ★ (0,0) ⊢ λa.a : ★
        """
            .lines()
            .toList(),
        derivation(Lam.PAPER, "--split", "--weights=space"));
  }

  @Test
  void multiTypes() {
    assertEquals(
        """
        T-@ 7 ⊢ (λx.(λy.(λz.x) (x y)) x) (λa.a) : ★
        T-λ 6 ⊢ λx.(λy.(λz.x) (x y)) x : [★] → ★
        T-@ 5 x:[★] ⊢ (λy.(λz.x) (x y)) x : ★
        T-λ 4 x:[★] ⊢ λy.(λz.x) (x y) : [] → ★
        T-@ 3 x:[★] ⊢ (λz.x) (x y) : ★
        T-λ 2 x:[★] ⊢ λz.x : [] → ★
        T-var 1 x:[★] ⊢ x : ★
        T-λ★ 0 ⊢ λa.a : ★
        """
            .lines()
            .toList(),
        derivation(Lam.PAPER, "--system=multi"));
    assertEquals(
        """
        T-@ 7 ⊢ (λx.x x) (λy.y) : ★
        T-λ 4 ⊢ λx.x x : [[★] → ★, ★] → ★
        T-@ 3 x:[[★] → ★, ★] ⊢ x x : ★
        T-var 1 x:[[★] → ★] ⊢ x : [★] → ★
        T-var 1 x:[★] ⊢ x : ★
        T-λ 2 ⊢ λy.y : [★] → ★
        T-var 1 y:[★] ⊢ y : ★
        T-λ★ 0 ⊢ λy.y : ★
        """
            .lines()
            .toList(),
        derivation("(\\x.x x) (\\y.y)", "--system=multi"));
  }

  static Typed typing(Tree tree, TypeSystem system) {
    Term term = Loader.builtIn("test", tree.source());
    return Recorder.type(
        Program.of(term, new SourceFile("test", null, "").whole()), system, 1000, () -> {});
  }

  @Test
  void theLemmas() {
    var rules =
        Map.of(
            "sea_v",
            Rule.APP_2,
            "sea_nv",
            Rule.APP_1,
            "beta_w",
            Rule.LAM_2,
            "beta_nw",
            Rule.LAM_1,
            "sub",
            Rule.VAR);
    for (Tree tree : Oracle.halting(10, 200)) {
      var run = new Oracle(tree, 400);
      Typed typing = typing(tree, TypeSystem.CLOSURE);
      typing
          .proof()
          .steps()
          .forEach(
              step ->
                  assertArrayEquals(
                      FreeIndices.of(step.term()), step.context().domain(), "dom Γ = fv t"));
      assertEquals(run.kinds.size(), typing.transitions());
      for (int i = 0; i <= run.kinds.size(); i++) {
        Derivation step = typing.judgment(i).step();
        assertEquals(
            i < run.kinds.size() ? rules.get(run.kinds.get(i)) : Rule.LAM_STAR,
            step.rule(),
            "rules are transitions");
        assertEquals(
            run.sizes.get(i),
            step.context().size().plus(((Type.Linear) step.type()).size()).total().toBigInteger(),
            "|Γ| + |A| = |s|");
      }
    }
  }

  @Test
  void anIndexIsItsClosuresSize() {
    for (Tree tree : Oracle.halting(11, 40)) {
      Typed typing = typing(tree, TypeSystem.SPLIT);
      for (int i = 0; i <= typing.transitions(); i++) {
        NamedStep place = typing.judgment(i);
        Map<?, ?> environment = (Map<?, ?>) new Oracle(tree, i).state().get(1);
        TypeContext gamma = place.step().context();
        for (int entry = 0; entry < gamma.length(); entry++) {
          var closure = (Oracle.Bound) environment.get(place.name(gamma.variable(entry)));
          assertEquals(
              new Size(Exact.of(closure.program()), Exact.of(closure.input())),
              gamma.type(entry).index());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--system=closure", "--split"})
  void certificatesOfRandomTermsProveTheirFigures(String option) {
    List<Tree> terms = Oracle.halting(12, 300);
    String certificates =
        Lam.feed(Oracle.lines(terms), "type", "-", "--lines", option).expect(0).out();
    List<JsonNode> checked = Lam.feed(certificates, "check", "-", "--lines").expect(0).jsonLines();
    for (int i = 0; i < terms.size(); i++) {
      new Oracle(terms.get(i), 400).assertFigures(checked.get(i));
      assertEquals(
          terms.get(i).nameless(), Tree.parse(checked.get(i).get("term").asText()).nameless());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 7, 12})
  void aStateWeighsWhatTheRestOfTheRunCosts(int state) {
    List<Tree> terms = Oracle.halting(13, 100);
    String certificates =
        Lam.feed(Oracle.lines(terms), "type", "-", "--lines", "--at=" + state).expect(0).out();
    List<JsonNode> checked = Lam.feed(certificates, "check", "-", "--lines").expect(0).jsonLines();
    for (int i = 0; i < terms.size(); i++) {
      List<BigInteger> rest = new Oracle(terms.get(i), 400).sizes.stream().skip(state).toList();
      assertEquals(Collections.max(rest), Lam.figure(checked.get(i).get("space")));
      assertEquals(
          rest.stream().reduce(BigInteger::add).orElseThrow(),
          Lam.figure(checked.get(i).get("time")));
    }
  }

  @Test
  void aStateOfExponentialSizeHasASmallCertificate() {
    String term = "200 (\\k x.(\\y.k (\\z.z x y)) x) (\\x.I) I";
    String certificate = Lam.run("type", "-e", term, "--at=1500", "--format=json").expect(0).out();
    assertEquals(
        Lam.report(term).get("space"),
        Lam.feed(certificate, "check", "-", "--format=json").expect(0).json().get("space"));
    assertTrue(certificate.length() < 2_000_000);
  }

  @Test
  void theTraceHasEachStatesJudgment() {
    List<JsonNode> states =
        Lam.run("trace", "-e", Lam.PAPER, "--types", "--format=json").expect(0).jsonLines();
    assertEquals(
        List.of(11, 11, 10, 9, 7, 5, 1, 0),
        states.stream().map(it -> it.at("/weights/time").asInt()).toList());
    assertEquals("x:[★]¹ ⊢ x : ★", states.get(6).get("judgment").asText());
    assertEquals(
        7,
        Lam.run("trace", "-e", Lam.PAPER, "--types", "--machine=kam", "--format=json")
            .jsonLines()
            .getFirst()
            .at("/weights/weight")
            .asInt());
  }

  @Test
  void aRefusalSaysWhy() {
    assertTrue(Lam.run("type", "-e", "omega").expect(3).err().contains("never ends"));
    assertTrue(
        Lam.run("type", "-e", "pow 10 8 I I")
            .expect(3)
            .err()
            .contains("limit for typing, 5000000"));
    assertTrue(Lam.run("type", "-e", "I", "--at=1").expect(2).err().contains("0 to 0"));
  }
}
