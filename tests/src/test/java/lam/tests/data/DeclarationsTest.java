package lam.tests.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code data} and {@code case}: what they stand for, their errors, and how values are shown. */
class DeclarationsTest {
  private static final String TYPES =
      """
      data Tree = Leaf | Node Tree bool Tree
      data Expr = Num church | Neg Expr | Let [Decl] Expr
      data Decl = Decl [byte] Expr scott byte any
      size = \\t.case t of Leaf -> 0 | Node l _ r -> succ (add (size l) (size r))
      """;

  private static Lam.Result run(String term, String... options) {
    return Lam.run(Lam.concat(List.of("-e", TYPES + term), options).toArray(String[]::new));
  }

  private static String bits(String source) {
    return Lam.run("expand", "-e", source, "--to", "blc").line();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          Leaf                                         § \\l n.l
          Node                                         § \\a b c l n.n a b c
          \\t.case t of Node l x r -> x | Leaf -> 0     § \\t.t 0 (\\l x r.x)
          \\t.case t of Leaf -> t t | Node l x r -> l   § \\t.t (\\u.t t) (\\l x r u.l) I
          \\t.case t of Leaf -> t | _ -> t t            § \\t.t t (\\a b c.t t)
          \\e.case e of Neg x -> e | _ -> e             § \\e.(\\o.e (\\a.o) (\\x.e) (\\a b.o)) e
          \\e.case e of Neg x -> x | _ -> e e           § \\e.(\\o.e (\\a.o) (\\x u.x) (\\a b.o) I) (\\u.e e)
          \\b.case b of false -> 1 | true -> b          § \\b.b b 1
          \\l.case l of nil -> l | cons h t -> h        § \\l.l (\\h t u.h) l
          \\fn.case fn of | Leaf => \\x x | _ => fn      § \\f.f I (\\a b c.f)
          """)
  void theFormsAreAbbreviations(String written, String plain) {
    assertEquals(bits(plain), bits(TYPES + written));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          \\t.case t of Leaf -> 0                        § 4  § this case has no branch for Node
          \\t.case t of Leaf -> 0 | Leaf -> 1 | _ -> 2   § 26 § this case has a second branch for Leaf
          \\t.case t of Leaf -> 0 | Nod a b c -> 1       § 26 § 'Nod' is not a constructor
          \\t.case t of Leaf -> 0 | Node a b -> 1        § 26 § Node has 3 fields, but this pattern has 2
          \\t.case t of Leaf -> 0 | Neg a -> 1           § 26 § 'Neg' is a constructor of Expr
          \\t.case t of Node Leaf b c -> 1 | _ -> 0      § 19 § patterns do not nest
          \\t.case t of Node a a c -> 1 | _ -> 0         § 21 § this pattern binds 'a' twice
          \\t.case t of Node (a) b c -> 1 | _ -> 0       § 19 § it cannot have '('
          \\t.case t of _ -> 0 | Leaf -> 1               § 14 § would never be taken
          \\t.case t of Leaf -> 0 Node a b c -> 1        § 35 § each further branch starts with '|'
          \\t.case t of Leaf -> | _ -> 1                 § 14 § this branch has no body
          \\t.case t Leaf -> 0                           § 4  § this case has no 'of'
          \\case.case K of Leaf -> 0                     § 14 § 'case' is bound or defined as a name
          nil = K; \\l.case l of nil -> 0 | _ -> 1       § 23 § needs the prelude's 'nil'
          data List a = Nil | Cons a List; Nil          § 11 § a type has no parameters
          data L = Nil | Cons Bool L; Nil               § 21 § there is no type 'Bool'
          data L = Nil | cons L; Nil                    § 16 § starts with a capital letter
          data L = Nil | Leaf; Nil                      § 16 § the constructor 'Leaf' is declared twice
          data Tree = A | B; A                          § 6  § the type 'Tree' is declared twice
          """)
  void aMistakeIsOneErrorWithAPlaceAndAHint(String source, int column, String message) {
    String err = run(source).expect(1).err();
    assertTrue(err.lines().findFirst().orElseThrow().contains(message), err);
    assertTrue(err.contains("--> -e:5:" + column + "\n") && err.contains("\nhint: "), err);
    assertEquals(1, err.lines().filter(it -> it.startsWith("error")).count(), err);
  }

  /** The expected terms are those of the first release, which had neither form. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          data x = x; data a                          § a
          data X = X; data a                          § a
          data X = K X; K a b                         § a
          data = \\x.x; data a                         § a
          | = K; data T = T | T; data (\\x y.x) a b    § a
          data X = X K; K a b                         § a
          data X = X [a b]; K a b                     § a
          data X = X; i = I; data X = X; i a          § a
          case (fun of -> a)                          § case (λof.a)
          case fn x of => a                           § case (λx.λof.a)
          case (of => a)                              § case (λof.a)
          case a of b                                 § case a of b
          case x of (y -> y y)                        § case x of (λy.y y)
          (\\of x -> case) a b                         § case
          (fun of x -> case of) a b                   § case a
          case x y = y; of = I; case of a             § a
          (\\case of.case of) f a                      § f a
          """)
  void theWordsAreStillNames(String source, String normalForm) {
    assertEquals(normalForm, Lam.run("-e", source, "--normalize").line());
  }

  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "by-value", "kam"})
  void onlyTheChosenBranchRuns(String machine) {
    for (String term :
        List.of(
            "case Node Leaf true Leaf of Leaf -> omega | Node l x r -> 1",
            "case Leaf of Leaf -> succ 0 | _ -> omega",
            "case Neg I of Neg e -> 1 | _ -> omega",
            "case Num 1 of Neg e -> omega | _ -> succ 0",
            "case [1,] of nil -> omega | cons h t -> h",
            "case false of true -> omega | false -> 1")) {
      assertEquals(
          "1", run(term, "--as", "nat", "--machine", machine, "--max-steps", "1000").line(), term);
    }
  }

  /** Random nested cases over a random type, against an evaluator that works on their syntax. */
  @Test
  void randomCasesChooseAsTheirPatternsSay() {
    var random = new Random(34);
    for (int round = 0; round < 40; round++) {
      var cases = new RandomCases(random);
      RandomCases.Code code = cases.code(4, List.of());
      for (String machine : List.of("space-kam", "by-value")) {
        String source = cases.declaration() + code.text();
        assertEquals(
            code.value().toString(),
            Lam.run("-e", source, "--as", "T", "--machine", machine).line(),
            source);
      }
    }
  }

  @Test
  void nestedDefaultsDoNotMultiply() {
    String nested = "\\e." + "case e of Neg x -> x | _ -> ".repeat(40) + "e";
    assertTrue(bits(TYPES + nested).length() < 5000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "by-value"})
  void aForceEvaluatesEveryFieldThatHasAType(String machine) {
    String value = "Let [Decl \"ab\" (Neg (Num %s)) (scott 3) (head \"a\") K,] (Num 1)";
    assertEquals(
        "Let [Decl \"ab\" (Neg (Num 2)) 3 97 (λx.λy.x)] (Num 1)",
        run(
                "forceExpr (" + value.formatted("(add 1 1)") + ") I",
                "--as",
                "Expr",
                "--machine",
                machine)
            .line());
    run("forceExpr (" + value.formatted("omega") + ") (K I)", "--machine", machine).expect(3);
  }

  @Test
  void typesAreImportedAndMayComeAfterTheirUse(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("tree.lam"), TYPES);
    Path main =
        Files.writeString(
            folder.resolve("main.lam"),
            """
            import "tree.lam"
            first f = case f of Forest ts -> case ts of nil -> Leaf | cons t _ -> t
            data Forest = Forest [Tree]
            forceForest (Forest [Node Leaf false Leaf,]) first
            """);
    assertEquals("Node Leaf false Leaf", Lam.run(main.toString(), "--as", "Tree").line());
  }

  @Test
  void theReplTakesTheLatestDeclaration() {
    String out =
        Lam.feed("data T = A | B\ndata T = C T |\n D\n:as T C D\ndata T = A | B\n:as T B\n", "repl")
            .expect(0)
            .out();
    assertEquals(List.of("C D", "B"), out.lines().filter(it -> !it.startsWith(" ")).toList());
  }

  @Test
  void valuesAreShownByTheirConstructors() {
    String tree = "Node (Node Leaf true Leaf) false Leaf";
    assertEquals(tree, Lam.report(TYPES + tree, "--normalize").get("named").asText());
    assertEquals("Leaf", Lam.report(TYPES + "Leaf").get("names").get(0).asText());
    assertEquals("K", Lam.report(TYPES + "true").get("names").get(0).asText());
    assertTrue(
        run("size (" + tree + ")", "--as", "nat", "--watch", "size")
            .err()
            .contains("size (Node Leaf true Leaf)"));
    assertEquals(
        Lam.parse(
            """
            {"constructor": "Node", "fields": [{"constructor": "Leaf", "fields": []}, true,
             {"constructor": "Leaf", "fields": []}]}"""),
        Lam.report(TYPES + "Node Leaf true Leaf", "--as", "Tree").get("value"));
    assertEquals("[Leaf, Leaf]", run("[Leaf, I Leaf]", "--as", "list:Tree").line());
  }

  @Test
  void stepsNameTheValuesThatTheyHaveBuilt() {
    String out =
        Lam.run("steps", "-e", TYPES + "K (Node Leaf true Leaf) I", "--strategy", "value").out();
    assertTrue(out.contains("-- K (Node Leaf true Leaf) I"), out);
  }

  @Test
  void aWrongValueNamesItsField() {
    assertTrue(
        run("Node Leaf true (Node Leaf Leaf)", "--as", "Tree")
            .expect(1)
            .err()
            .startsWith("error: field 3 of Node is not of the type Tree"));
    assertTrue(run("Leaf", "--as", "Tre").expect(2).err().contains("did you mean 'Tree'?"));
    assertTrue(
        Lam.report(TYPES + "inf = Node Leaf true inf; inf", "--as", "Tree")
            .get("endless")
            .asBoolean());
  }

  @Test
  void deepValuesNeedNoHostStack() {
    for (String format : List.of("text", "json")) {
      String out = run("50000 Neg (Num 0)", "--as", "Expr", "--format", format).expect(0).out();
      assertEquals(50_001, out.split("Neg", -1).length, format);
    }
  }

  @Test
  void binaryNumbersAreReadAtAnySize() {
    String source = "import \"std/binary\"; [binary 0, binary 6, bpow (binary 3) (binary 50)]";
    assertEquals(
        "[0, 6, " + BigInteger.valueOf(3).pow(50) + "]",
        Lam.run("-e", source, "--as", "list:binary").line());
  }
}
