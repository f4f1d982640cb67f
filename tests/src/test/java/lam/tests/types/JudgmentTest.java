package lam.tests.types;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import lam.derive.Search;
import lam.read.Definitions;
import lam.read.JudgmentReader;
import lam.read.Loader;
import lam.read.SourceReader;
import lam.request.Judgment;
import lam.request.TypedRun.Typed;
import lam.term.Notation;
import lam.term.Printer;
import lam.term.SourceFile;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import lam.types.Derivation;
import lam.types.Equality;
import lam.types.TypeSystem;
import lam.write.JudgmentPrinter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Membership in the two relational semantics. */
class JudgmentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      closure; 0; y:[]^1 |- (\\x.I) y : *
      closure; 1; y:[]^1 |- I : *
      closure; 1; |- (\\x.I) y : *
      multi;   0; y:[] |- I : *
      multi;   0; |- (\\x.I) y : *
      multi;   1; y:[*] |- (\\x.I) y : *
      closure; 0; x:[★]¹², I:[]³ ⊢ (λz.x) I : ★
      closure; 0; |- I : [[]^2 -> *]^5 -> []^2 -> *
      closure; 1; |- I : [[]^2 -> *]^5 -> []^3 -> *
      closure; 1; |- I : [*, *]^1 -> *
      closure; 1; x:[*]^1 |- \\y.x : *
      closure; 0; x:[[*]^1 -> *, *]^1 |- x x : *
      closure; 1; x:[[*]^2 -> *, *]^1 |- x x : *
      closure; 0; f:[[*]^1 -> *, [*]^3 -> *]^1, x:[*]^1 |- f (f x) : *
      closure; 0; f:[[]^1 -> *]^4 |- f omega : *
      closure; 0; f:[[*]^(0,1) -> *]^(1,0) |- f I : *
      closure; 1; f:[[*]^(1,0) -> *]^(1,0) |- f I : *
      multi;   0; |- \\f x.f (f x) : [[] -> *] -> [] -> *
      multi;   0; f:[[] -> [*] -> *, [*] -> [] -> *] |- f (f omega I) omega : *
      multi;   0; f:[[*] -> [] -> *, [] -> [*] -> *] |- f (f omega I) omega : *
      multi;   0; f:[[] -> [*] -> *, [*] -> [] -> *] |- f (f omega I) (Y (\\g.g g)) : *
      multi;   3; |- omega : *
      closure; 1; x:[*, *]^1 |- x : [*]^1 -> *
      """)
  void decides(String system, int status, String judgment) {
    Lam.Result result =
        Lam.run(
                "type",
                "--system",
                system,
                "--judgment",
                judgment,
                "--format=json",
                "--max-steps=100000")
            .expect(status);
    if (status == 0) {
      assertTrue(
          Lam.feed(result.out(), "check", "-", "--format=json")
              .expect(0)
              .json()
              .get("valid")
              .asBoolean());
    } else {
      assertTrue(
          result.err().contains(status == 1 ? "no derivation: " : "100000 steps"), result.err());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      0; |- I : [*, [*]^1 -> *]^1;  T-many
      0; x:[]^3 |- I x : []^4;      T-none
      0; x:[*]^3 |- I x : [*]^4;    T-many
      1; |- I : [*]^2;              1 + |Γ|, which is 1
      1; x:[*]^3 |- I x : []^4;     no derivation
      """)
  void anArgumentHasAMultisetOfIndexOneMoreThanItsContext(
      int status, String judgment, String words) {
    Lam.Result result = Lam.run("type", "--judgment", judgment).expect(status);
    assertTrue((result.out() + result.err()).contains(words), result.out() + result.err());
    if (status == 0) {
      Lam.feed(Lam.run("type", "--judgment", judgment, "--format=json").out(), "check", "-")
          .expect(0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CLOSURE", "MULTI"})
  void everyJudgmentOfARunReadsBackAndIsDerived(TypeSystem system) {
    JudgmentPrinter printer =
        JudgmentPrinter.standalone(system, Notation.UNICODE, Printer.MAX_SIZE);
    var reader = new SourceReader(Loader.NO_IMPORTS, null);
    for (Tree tree : Oracle.halting(14, 60)) {
      Typed typing = DerivationTest.typing(tree, system);
      for (int i = 0; i <= typing.transitions() && typing.transitions() < 40; i++) {
        String text = printer.print(typing.judgment(i).step(), typing.judgment(i)::name);
        Judgment judgment =
            JudgmentReader.read(
                    new SourceFile("test", null, text), system, reader, new Definitions(false))
                .judgment();
        Derivation root =
            assertInstanceOf(
                    Judgment.Derived.class, Search.derive(judgment, 1_000_000, () -> {}), text)
                .proof()
                .root();
        var equality = new Equality(_ -> false);
        assertTrue(equality.same(judgment.type(), root.type()), text);
        assertArrayEquals(judgment.context().domain(), root.context().domain(), text);
        for (int entry = 0; entry < root.context().length(); entry++) {
          assertTrue(
              equality.same(judgment.context().type(entry), root.context().type(entry)), text);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      x:[*] |- x : *;            needs an index
      x:[*]^0 |- x : *;          at least 1
      x:[*]^1, x:[]^1 |- x : *;  twice
      |- I;                      ':' and a type
      |-^3 I : *;                leave the weight out
      |- I : ([*]^1 -> *);       no parentheses
      |- I : * -> *;             left side of an arrow is a multiset
      |- (x, [], []) : *;        --at N
      I : *;                     a multiset
      """)
  void aFaultyJudgmentIsShown(String judgment, String words) {
    String err = Lam.run("type", "--judgment", judgment).expect(1).err();
    assertTrue(err.contains(words) && err.contains("--judgment:1:"), err);
  }
}
