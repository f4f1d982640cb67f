package lam.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language server's features, over the protocol. */
class ServerTest {
  private static final String A = "a.lam";

  @TempDir Path folder;
  private Editor editor;

  @BeforeEach
  void start() throws IOException {
    editor = Editor.in(folder, true);
  }

  @AfterEach
  void quit() {
    editor.quit();
  }

  /** Types a text that has a ‸ for the cursor, and gives the parameters of a request there. */
  private Map<String, Object> typed(String name, String text, Object... more) {
    editor.type(name, text.replace('⏎', '\n').replace("‸", ""));
    return editor.at(name, text.replace('⏎', '\n'), more);
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> part + " is not in " + text);
    }
  }

  @Test
  void errorsAndWarningsFollowTheText() {
    editor.type(A, "f = (I\r\ng = 𝜆x.𝜆y.x nosuch\r\ng = I\r\n");
    assertHas(
        editor.diagnostics(A, _ -> true).toString(),
        "1 [(] this '(' is never closed",
        "1 [nosuch] the variable 'nosuch' is not bound",
        "2 [g] 'g' is defined twice");
    editor.type(A, "f = I");
    assertEquals(List.of(), editor.diagnostics(A, _ -> true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "f = \\first.fr‸ist ! f = \\first.first",
        "f = 𝜆x.𝜆y.reve‸rs x ! f = 𝜆x.𝜆y.reverse x",
        "-- Mine.⏎f = repli‸cate 2 ! import \"std/list\"⏎-- Mine.⏎f = replicate 2",
        "data Tree = Leaf | Node Tr‸e ! data Tree = Leaf | Node Tree"
      })
  void hintsAreQuickFixes(String text, String fixed) {
    var context = Map.of("diagnostics", List.of());
    JsonNode fixes = editor.result("textDocument/codeAction", typed(A, text, "context", context));
    assertEquals(1, fixes.size(), fixes::toString);
    assertEquals(fixed.replace('⏎', '\n'), editor.edited(A, fixes.at("/0/edit")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "f = I⏎g = ‸f ! a.lam:0:0 f",
        "g = f‸⏎f = I ! a.lam:1:0 f",
        "f = I⏎g = ‸f⏎f = K ! a.lam:0:0 f",
        "f = I⏎g = f⏎f = K⏎test t: ‸f == K ! a.lam:2:0 f",
        "f = I⏎g = f⏎‸g ! a.lam:1:0 g",
        "f x = ‸f x ! a.lam:0:0 f",
        "ev n = od n⏎od n = ‸ev n ! a.lam:0:0 ev",
        "x = I⏎f = 𝜆y.𝜆x.y ‸x ! a.lam:1:10 x",
        "f = let g = I in ‸g ! a.lam:0:8 g",
        "f = let g x = ‸g x in g ! a.lam:0:8 g",
        "data T = A | B T⏎f t = case t of A -> t | ‸B r -> r ! a.lam:0:13 B",
        "data T = A | B T⏎f t = case t of A -> t | B r -> ‸r ! a.lam:1:27 r",
        "data T = A | B [‸T] ! a.lam:0:5 T",
        "data T = A | B T⏎test t: space I <= 9 for all ‸T ! a.lam:0:5 T",
        "test t: ‸l == l for all l: [bool] up to 2 ! a.lam:0:23 l",
        "asks: plus⏎test t: ‸plus 1 1 == 2 ! a.lam:0:6 plus",
        "f = ‸K ! prelude.lam:\\d+:0 K",
        "import \"std/list\"⏎f = ‸replicate ! list.lam:\\d+:0 replicate"
      })
  void aNameLeadsToItsDefinition(String text, String place) {
    List<String> found = editor.places(editor.result("textDocument/definition", typed(A, text)));
    assertTrue(found.size() == 1 && found.getFirst().matches(place), found::toString);
  }

  @Test
  void importsComeFromTheEditorAndThenFromTheDisk() throws IOException {
    Files.writeString(folder.resolve("b.lam"), "import \"c.lam\"\n");
    Files.writeString(folder.resolve("c.lam"), "old = I\n");
    editor.type(A, "import \"b.lam\"\nf = fresh");
    editor.diagnostics(A, it -> it.toString().contains("'fresh' is not bound"));
    editor.type("c.lam", "fresh = (I");
    editor.diagnostics(A, it -> it.toString().contains("1 [\"b.lam\"] c.lam:1:9: this '('"));
    editor.type("c.lam", "fresh = I");
    editor.diagnostics(A, List::isEmpty);
    editor.close("c.lam");
    editor.diagnostics(A, it -> it.toString().contains("'fresh' is not bound"));
    Files.writeString(folder.resolve("c.lam"), "fresh = I\n");
    var change = Map.of("uri", editor.uri("c.lam"), "type", 2);
    editor.tell("workspace/didChangeWatchedFiles", Map.of("changes", List.of(change)));
    editor.diagnostics(A, List::isEmpty);
  }

  @Test
  void referencesAndRenamesReachFilesThatAreNotOpen() throws IOException {
    Files.createDirectory(folder.resolve("sub"));
    Files.writeString(folder.resolve("sub/b.lam"), "import \"../a.lam\"\nh = \\f.f\ng f (not I)");
    Files.writeString(folder.resolve("other.lam"), "import \"std/nat\"\nf = I\n(f");
    var context = Map.of("includeDeclaration", false);
    assertEquals(
        List.of("a.lam:1:4 f", "b.lam:2:2 f"),
        editor.places(
            editor.result(
                "textDocument/references", typed(A, "‸f = I⏎g = f", "context", context))));
    JsonNode edit = editor.result("textDocument/rename", editor.at(A, "‸f", "newName", "same"));
    assertEquals("same = I\ng = same", editor.edited(A, edit));
    assertEquals(
        "import \"../a.lam\"\nh = \\f.f\ng same (not I)", editor.edited("sub/b.lam", edit));
    assertEquals(2, edit.get("changes").size());
    JsonNode refusal = editor.reply("textDocument/rename", editor.at(A, "‸f", "newName", "not"));
    assertHas(
        refusal.at("/error/message").asText(), "'not' at b.lam:3:6 would mean something else");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "f = 𝜆x.𝜆y.‸x (𝜆x.x) ! z ! f = 𝜆z.𝜆y.z (𝜆x.x)",
        "f = \\x.\\y.‸y ! x ! f = \\x.\\x.x",
        "f = let ‸g x = g x in g -- g ! go ! f = let go x = go x in go -- g",
        "‸f = I⏎g = \\f.f⏎test f: f == I ! h ! h = I⏎g = \\f.f⏎test f: h == I",
        "data ‸T = A | B [T]⏎f = forceT ! Tree ! data Tree = A | B [Tree]⏎f = forceTree",
        "data T = ‸A | E⏎f t = case t of A -> A | E -> t ! Z1 ! data T = Z1 | E⏎f t = case t of Z1 -> Z1 | E -> t",
        "f = \\‸x.\\y.x y ! y ! would capture",
        "f = \\x.\\‸y.x y ! x ! would capture",
        "f = \\‸x.add x ! add ! would capture",
        "test t: (\\‸x.x y) I == y ! y ! would capture",
        "‸f = I⏎g = \\x.f x ! x ! would capture",
        "‸f = I⏎g = K ! g ! defined twice",
        "‸f = I⏎g = (f ! h ! syntax error",
        "‸f = I ! let ! not a name",
        "‸f = I ! 12 ! not a name",
        "f = ‸K ! k ! comes with lam",
        "f = ‸3 ! k ! no bound or defined name"
      })
  void aRenameNeverCaptures(String text, String name, String expected) {
    JsonNode reply = editor.reply("textDocument/rename", typed(A, text, "newName", name));
    if (expected.contains("=")) {
      assertFalse(reply.has("error"), reply::toString);
      assertEquals(expected.replace('⏎', '\n'), editor.edited(A, reply.get("result")));
    } else {
      assertHas(reply.path("error").toString(), expected);
    }
  }

  @Test
  void theOutlineHasDefinitionsTypesAndTests() {
    editor.type(A, "f x = x\ndata T = A | B T\nbroken = (\ntest t: f == I");
    JsonNode outline = editor.result("textDocument/documentSymbol", editor.about(A));
    assertEquals(
        List.of("f x = x", "T = A | B T", "t: f == I"),
        outline.valueStream().map(it -> editor.marked(editor.uri(A), it.get("range"))).toList());
    assertEquals(List.of("A", "B"), outline.at("/1/children").findValuesAsText("name"));
  }

  @Test
  void completionOffersWhatIsInScopeWithItsComment() {
    String text = "-- Does\n-- nothing.\nis-it? = I\ng outer = I -- Mine.\nf inner = is-‸i";
    var items = new HashMap<String, JsonNode>();
    editor
        .result("textDocument/completion", typed(A, text))
        .get("items")
        .forEach(it -> items.put(it.get("label").asText(), it));
    assertEquals("Does\nnothing.", items.get("is-it?").get("documentation").asText());
    assertEquals("Mine.", items.get("g").get("documentation").asText());
    assertEquals("is-", editor.marked(editor.uri(A), items.get("is-it?").at("/textEdit/range")));
    assertTrue(items.containsKey("inner") && items.containsKey("K"));
    assertFalse(items.containsKey("outer"));
    assertHas(items.get("replicate").toString(), "n times x", "import \\\"std/list\\\"\\n");
  }

  private String hover(Map<String, Object> at) {
    return editor.result("textDocument/hover", at).at("/contents/value").asText();
  }

  @Test
  void aHoverHasTheCommentTheValueAndTheCostsOfARun() {
    JsonNode total = Lam.report("map succ [1, 4]", "--normalize").get("total");
    assertHas(
        hover(typed(A, "-- Not <b>bold</b>.⏎next = map succ [1, 4]⏎‸next")),
        "Not \\<b\\>bold",
        "= [2, 5]",
        "space %s, time %s, transitions %s"
            .formatted(total.get("space"), total.get("time"), total.get("transitions")));
    assertHas(hover(typed(A, "‸three f x = f (f (f x))")), "= 3", "9 constructors");
    assertHas(hover(typed(A, "‸loop = omega")), "never ends");
    assertHas(hover(typed(A, "‸big = pow 9 (pow 9 9)")), "weak head normal form");
  }

  @Test
  void eachTestHasItsVerdictAndALeakIsMarked() {
    editor.type(
        A,
        """
        parity = \\even n.n even (\\p.parity (not even) p)
        leaky n = parity true n I I
        test flat: space leaky <= 20 for all scott
        test linear: space reverse <= 9n + 99 for all bits
        test sum: add 2 3 == 5
        test wrong: add 2 2 == 5
        test loops: omega == I
        mul 2 3
        """);
    List<String> hints = editor.hints(A, 6);
    assertEquals(
        List.of(
            "2 ✗ failed, proved space ≤ 2n + 9",
            "3 ✓ passed, proved space ≤ 4n + 10",
            "4 ✓ passed",
            "5 ✗ failed",
            "6 ? undecided"),
        hints.subList(0, 5));
    assertHas(hints.getLast(), "7 = 6; space ");
    String marks = editor.diagnostics(A, it -> it.size() == 4).toString();
    assertHas(marks, "2 [not even] space leak", "1 [add 2 2 == 5] failed: the two sides are not");
    assertHas(hover(editor.at(A, "‸leaky")), "space ≤ 2n + 9", "for all Scott numerals");
  }

  @Test
  void aBoundIsThatOfTheClaimsMachineAndInputs() {
    String tree = "data T = A | B T T\n";
    JsonNode byNeed =
        Lam.run("bound", "-e", "map not", "--io=bits", "--machine=by-need", "--format=json").json();
    JsonNode onTrees =
        Lam.run("bound", "-e", tree + "forceT", "--inputs=T", "--format=json").json();
    editor.type(
        A,
        tree
            + "test a: space (map not) <= 99 by need for all bits\n"
            + "test b: space forceT <= 99 for all T\n");
    assertEquals(
        List.of(
            "1 ✓ passed, proved space ≤ " + byNeed.get("space"),
            "2 ✓ passed, proved space ≤ " + onTrees.get("space")),
        editor.hints(A, 2));
  }

  @Test
  void anEditorWithoutInlayHintsGetsVerdictsAsDiagnostics() throws IOException {
    Editor plain = Editor.in(folder, false);
    plain.type("untitled:1", "test sum: add 2 3 == 5");
    assertEquals(List.of("4 [sum] ✓ passed"), plain.diagnostics("untitled:1", it -> !it.isEmpty()));
    plain.quit();
  }

  @Test
  void elsasFilesAreReadAsElsaReadsThem() {
    var at =
        typed("a.lc", "let id = \\x -> x⏎eval a: ‸id y =d> (\\x -> x) y =b> y⏎eval b: id =b> y");
    assertEquals(
        List.of("a.lc:0:4 id"), editor.places(editor.result("textDocument/definition", at)));
    assertEquals(List.of("1 ✓ passed", "2 ✗ failed"), editor.hints("a.lc", 2));
    assertEquals(
        List.of("id"), editor.result("textDocument/completion", at).findValuesAsText("label"));
  }

  /** Were the slow tests not cancelled, the quick one would wait for hours. */
  @Test
  void anEditCancelsTheRunsBeforeIt() {
    var text = new StringBuilder("test quick: I == I\n");
    for (int i = 0; i < 2000; i++) {
      text.append("test t%d: space (pow 9 (pow 9 9)) <= 1e30\n".formatted(i));
    }
    editor.type(A, text + "test wrong: I == K");
    editor.diagnostics(A, _ -> true);
    editor.type(A, "test wrong: I == K\n" + text);
    editor.diagnostics(A, it -> !it.isEmpty());
    editor.type(A, "test quick: I == I");
    assertEquals(List.of("0 ✓ passed"), editor.hints(A, 1));
  }

  @Test
  void aDeepTermIsServed() {
    String deep = "f = \\x." + "x (".repeat(100_000) + "‸x" + ")".repeat(100_000);
    assertEquals(
        List.of("a.lam:0:5 x"),
        editor.places(editor.result("textDocument/definition", typed(A, deep))));
  }

  /** A text is cut off at every few characters, as it is while someone types it. */
  @Test
  void everyPrefixOfAnExampleIsServed() throws IOException {
    for (String name : List.of("tree.lam", "marking/sheet.lam", "expressions.lam")) {
      String text = Files.readString(Lam.ROOT.resolve("examples").resolve(name));
      for (int end = 0; end < text.length(); end += 7) {
        var at = typed(A, text.substring(0, end) + "‸");
        Stream.of("definition", "documentSymbol")
            .forEach(request -> editor.result("textDocument/" + request, at));
      }
    }
  }
}
