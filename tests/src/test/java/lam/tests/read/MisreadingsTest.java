package lam.tests.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A text reads as its writer meant it, or gets the cause. In the tables, ⏎ is a line break. */
class MisreadingsTest {
  private static Lam.Result run(String source, String option) {
    return Lam.run("-e", source.replace('⏎', '\n'), option);
  }

  @ParameterizedTest
  @CsvSource({
    "first, frist",
    "first, fist",
    "empty, emtpy",
    "most, msot",
    "begin, begni",
    "below, belw",
    "arg, agr",
    "env, evn",
    "count, cuont"
  })
  void aSlipInAWordIsNoRunOfLetters(String word, String slip) {
    String source = "\\" + word + "." + slip;
    String err = run(source, "--no-cost").expect(1).err();
    assertTrue(err.startsWith("error: the variable") && err.contains("mean '" + word), err);
    assertTrue(run(source, "--normalize").expect(0).err().contains("mean '" + word));
  }

  /** The last column is what standard error has, if anything. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      λpab.pba                 ¦ \\p.\\a.\\b.p b a     ¦ one letter
      λfuv.fvu                 ¦ \\f.\\u.\\v.f v u     ¦ one letter
      λabfx.abxf               ¦ \\a.\\b.\\f.\\x.a b x f ¦ one letter
      λor.ro                   ¦ \\a.ro                ¦ 'or' is one binder
      λif.f                    ¦ \\a.f                 ¦ 'if' is one binder
      λx.λeq.qxe               ¦ \\a.\\b.qxe           ¦ 'eq' is one binder
      λab c.cb                 ¦ \\a.\\b.cb            ¦ 'ab' is one binder
      \\list acc.foo s         ¦ \\a.\\b.foo s         ¦
      mod a                    ¦ mod a                 ¦ import "std/nat"
      \\x.\\quad x             ¦ \\x.x                 ¦ as LaTeX
      λx.\\mathit x            ¦ \\x.x                 ¦ as LaTeX
      λf.λx.f \\qquad (f x)    ¦ \\f.\\x.f (f x)       ¦ as LaTeX
      \\x\\quad y.\\mathsf x   ¦ \\x.\\y.x             ¦ as LaTeX
      λx.\\rm x                ¦ \\x.x                 ¦ as LaTeX
      λx.\\displaystyle x      ¦ \\x.x                 ¦ as LaTeX
      λx.\\quad quad           ¦ \\x.\\q.q             ¦
      \\tt\\ff ff              ¦ \\t.\\f.f             ¦
      \\left.\\right left      ¦ \\l.\\r.l             ¦
      λf.λg.λx.f.g x           ¦ \\f.\\g.\\x.\\h.g x   ¦ 'f' is bound again
      λx.not.I x               ¦ \\x.\\n.x             ¦ 'not' is bound again
      λx.y.x                   ¦ \\x.\\y.x             ¦
      a = I⏎; a                ¦ \\x.x                 ¦
      a = I; foo a             ¦ foo (\\x.x)           ¦
      < = K; > = I; <I>        ¦ \\x.x                 ¦
      % = K⏎% I K              ¦ \\x.x                 ¦
      load x                   ¦ load x                ¦
      """)
  void reads(String source, String normal, String says) {
    Lam.Result result = run(source, "--normalize");
    assertEquals(
        Tree.parse(normal).nameless(), Tree.parse(result.line().replace('λ', '\\')).nameless());
    assertTrue(says == null ? result.err().isEmpty() : result.err().contains(says), result.err());
  }

  @ParameterizedTest
  @CsvSource({
    "λab.ac,  λde.dc,  0",
    "λab.ac,  λde.ec,  1",
    "λx.xy,   λz.zy,   0",
    "λx.xy,   λy.yy,   1",
    "λx.yzx,  λw.yzw,  0",
    "λxy.yzx, λab.bza, 0",
    "λx.xs,   λy.xs,   0",
    "λf.first, λg.first, 0"
  })
  void anExerciseOnAlphaHasOneLetterAName(String a, String b, int status) {
    Lam.run("equal", a, b).expect(status);
    String answer = Lam.feed(":equal " + a + " == " + b + "\n", "repl").out();
    assertEquals(status == 0, answer.lines().anyMatch("equal"::equals), answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      def Pair \\a b f.f a b⏎Pair      ¦ definition has no '='   ¦ 1:5
      a = I⏎define twice f (f a)⏎twice ¦ definition has no '='   ¦ 2:8
      load std.list                    ¦ another tool's command  ¦ 1:1
      include "a.lam"⏎I                ¦ another tool's command  ¦ 1:1
      open Data.List⏎a = I⏎a           ¦ another tool's command  ¦ 1:1
      import std/list                  ¦ needs quotes            ¦ 1:8
      a = I⏎ import "b.lam"⏎a          ¦ inside a term           ¦ 2:2
      name:: term                      ¦ with '=', not with '::' ¦ 1:5
      true:: \\x y.x⏎true              ¦ with '=', not with '::' ¦ 1:5
      id : λx.x⏎id                     ¦ with '=', not with ':'  ¦ 1:4
      id <- λx.x⏎id                    ¦ with '=', not with '<-' ¦ 1:4
      <false>                          ¦ no angle brackets       ¦ 1:1
      λp.p <false> <true>              ¦ no angle brackets       ¦ 1:6
      <id> = λx.x⏎I                    ¦ no angle brackets       ¦ 1:1
      fst <I, K>                       ¦ no angle brackets       ¦ 1:5
      ⟨I, K⟩                           ¦ pair a b                ¦ 1:1
      /- comment -/                    ¦ '/-' starts no comment  ¦ 1:1
      a = I /- it costs $1 -/⏎a        ¦ '/-' starts no comment  ¦ 1:7
      <!-- c -->⏎I                     ¦ '<!' starts no comment  ¦ 1:1
      % the identity⏎I                 ¦ '%' starts no comment   ¦ 1:1
      ; a comment⏎I                    ¦ ';' starts no comment   ¦ 1:1
      ;;; K⏎I                          ¦ starts no comment       ¦ 1:1
      I ; the identity                 ¦ ';' starts no comment   ¦ 1:3
      a = I ; the identity⏎b = a⏎b     ¦ ';' starts no comment   ¦ 1:7
      a = I⏎; see `a`, above⏎a         ¦ ';' starts no comment   ¦ 2:1
      (K ; first⏎ I)                   ¦ ';' starts no comment   ¦ 1:4
      let a = I ; the identity⏎in a    ¦ ';' starts no comment   ¦ 1:11
      """)
  void theCauseIsNamedOnce(String source, String words, String place) {
    for (String option : List.of("--no-cost", "--normalize")) {
      String err = run(source, option).expect(1).err();
      assertTrue(err.contains(words) && err.contains("-e:" + place + "\n"), err);
      assertFalse(err.contains("\nerror"), err);
    }
  }

  @ParameterizedTest
  @CsvSource({"Pair \\a b f.f a b, write Pair = term", "a = I ; identity, if this is a comment"})
  void anUnknownNameMayBeNone(String source, String hint) {
    String err = run(source, "--no-cost").expect(1).err();
    assertTrue(err.contains(hint), err);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x_1:[\\star]^1 \\vdash x_1 : \\star",
        "$x_{1}{:}[{\\star}]^{1} \\vdash x_{1} : {\\star}$",
        "x₁ : \\left[\\ast\\right]^{1}\\;\\vdash\\; x_1 \\colon \\ast"
      })
  void aJudgmentMayBeLatex(String judgment) {
    assertEquals(
        Lam.run("type", "--judgment", "x₁:[*]^1 |- x₁ : *").expect(0).out(),
        Lam.run("type", "--judgment", judgment).expect(0).out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--system=closure", "--system=multi", "--split"})
  void eachJudgmentOfADerivationInLatexReadsBack(String system) {
    String term = "(\\α f_1.f_1 α) (\\x'.x') (\\yy.yy)";
    String page = Lam.run("type", "-e", term, system, "--format=latex").expect(0).out();
    List<String> judgments =
        Pattern.compile("(?m)\\\\laminfer\\[[^]]*]\\{(.*?\\\\vdash.*)}\\{[} \\\\quad$]*$")
            .matcher(page)
            .results()
            .map(it -> it.group(1))
            .toList();
    assertTrue(judgments.size() > 5, page);
    // In a split judgment by itself, the last argument is the input.
    for (String judgment : system.equals("--split") ? judgments.subList(0, 1) : judgments) {
      String again =
          Lam.run("type", "--judgment", judgment, system, "--format=latex").expect(0).out();
      assertTrue(again.contains(judgment), judgment + "\n" + again);
    }
  }

  @Test
  void thePromptComparesStrings() {
    assertTrue(Lam.feed(":equal \"a, (\" == \"a, (\"\n", "repl").out().contains("equal"));
  }
}
