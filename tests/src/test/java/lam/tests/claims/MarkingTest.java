package lam.tests.claims;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** A sheet's tests with the answers of submissions. Statuses are written by their first letters. */
class MarkingTest {
  private static final String SHEET =
      """
      import "std/nat"
      five = 5
      square n = mul n n
      asks: add, mul
      test sum: add 2 3 == five
      test product: square 3 == 9
      """;
  private static final String ADD = "add m n f x = m f (n f x)\n";
  private static final String MUL = "mul m n f = m (n f)\n";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    String whole = text.replace("ADD", ADD).replace("MUL", MUL).replace('⏎', '\n');
    return Files.writeString(folder.resolve(name), whole).toString();
  }

  private static String statuses(List<JsonNode> rows) {
    return rows.stream()
        .map(row -> row.get("status").asText().substring(0, 1))
        .collect(Collectors.joining());
  }

  private void expect(String sheet, String answers, String statuses, String words, String... more)
      throws IOException {
    var command =
        List.of(
            "test",
            file("sheet.lam", sheet),
            "--format=json",
            "--submissions",
            file("a.lam", answers));
    Lam.Result result = Lam.run(Lam.concat(command, more).toArray(String[]::new));
    assertEquals(statuses, statuses(result.jsonLines()), result.out() + result.err());
    assertTrue(result.expect(statuses.matches("p+") ? 0 : 1).out().contains(words), result.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ADDMUL | pp | a.lam",
        "mul m n = m (add n) 0⏎ADD | pp | ''",
        "add m n = m⏎5 = 2⏎five = 2⏎square n = 9⏎mul = K | ff | not equal",
        "add m n = five⏎MUL | pp | ''",
        "MUL | ep | does not define 'add'",
        "mul m n = m (add n) 0 | ee | 'add' is not bound",
        "ADDMULtest mine: 1 == 1⏎asks: five | pp | ''",
        "import \"sheet.lam\"⏎MUL | ep | cannot import",
        "import \"std/list\"⏎add m n = last [m, n]⏎MUL | ep | cannot import",
        "add m n = (m⏎MUL | ep | a.lam:",
        "add m n = m succ k⏎MUL | ep | 'k' is not bound",
        "add m n = add m n⏎MUL | fp | no normal form",
        "add m n = pow 9 99 not true m n⏎MUL | up | limit of 2000000",
        "<html>{ | ee | a.lam:1"
      })
  void aSubmissionGivesOnlyWhatIsAsked(String answers, String statuses, String words)
      throws IOException {
    expect(SHEET, answers, statuses, words, "--max-steps=2e6");
  }

  @Test
  void withoutThePreludeASubmissionHasNumeralsAndTheSheetBoth() throws IOException {
    String sheet =
        "import \"std/nat\"\nasks: f, g, h\ntest f: f == succ 1\ntest g: g == 2\ntest h: h == 2";
    String answers = "f = 2\ng = succ 1\nh = div 4 2";
    expect(sheet, answers, "pee", "'succ' is not bound", "--no-prelude");
    expect(sheet, answers, "ppp", "");
  }

  @Test
  void anAnswerCannotUseTheFreeNamesOfATest() throws IOException {
    expect("asks: first\ntest t: first a b == a", "first x y = a", "e", "'a' is not bound");
    expect("asks: first\neval t: first a b =~> a", "first x y = a", "e", "'a' is not bound");
    expect("asks: normal\neval t: K a b =~> normal", "normal = a", "p", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "eval r: K a (I b) =n> (\\y.a) (I b) =b> a | p | ''",
        "eval r: K a (I b) =~> a | f | single",
        "eval r: a | f | starts from another term",
        "K = \\x y.a⏎eval r: K a (I b) =n> (\\y.a) (I b) =b> a | f | starts from another term",
        "conf r: K a (I b) =n> (\\y.a) (I b) | f | further reduced",
        "eval r: K a (I b) =d> K a ((\\x.x) b) =b> K a b =n> (\\y.a) b =b> a | f | another redex",
        "test r: 1 == 1 | e | no reduction called 'r'",
        "eval r: K a (I b) =b> ) | e | expected a term"
      })
  void aReductionIsAskedForInSingleSteps(String answers, String status, String words)
      throws IOException {
    expect("asks: r\neval r: K a (I b) =n*> a", answers, status, words);
  }

  @Test
  void aSheetAloneUsesItsModelAnswers() throws IOException {
    assertEquals("2 tests: 2 passed", Lam.run("test", file("model.lam", "ADDMUL" + SHEET)).line());
    assertTrue(Lam.run("test", file("bare.lam", SHEET)).expect(1).out().contains("2 errors"));
    expect("ADDMUL" + SHEET, "MUL", "ep", "does not define");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inc = secret | e | 'secret' is not bound",
        "inc = deeper 1 | e | 'deeper' is not bound",
        "inc = filed | e | 'filed' is not bound",
        "inc = add one | p | ''",
        "inc = add given | p | ''",
        "secret = succ⏎inc = secret | p | ''"
      })
  void whatOnlyAModelAnswerUsesIsHidden(String answers, String status, String words)
      throws IOException {
    file("solutions.lam", "filed = succ\ninc = filed");
    String sheet =
        """
        import "solutions.lam"
        asks: inc
        one = 1
        given = 1
        deeper = add
        secret = deeper one
        inc = secret
        test t: inc one == 2
        """;
    // The sheet's own inc hides the imported one, and the helpers of both stay hidden.
    expect(sheet, answers, status, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "import \"std/list\"⏎nf = f a⏎two = 2 | ppp | ''",
        "import \"mine.lam\"⏎nf = f a⏎two = 2 | ppp | ''",
        "import \"std/list\"⏎nf = f a⏎two = last [1, 2] | pep | cannot import",
        "import \"std/list\"⏎nf = f a | pep | does not define 'two'"
      })
  void aRefusedImportCostsOnlyTheTestsThatNeedIt(String answers, String statuses, String words)
      throws IOException {
    String sheet = "asks: nf, two, r\neval n: I f a =~> nf\ntest t: two == 2\neval r: (\\x.x) y";
    expect(sheet, answers + "⏎eval r: (\\x.x) y =b> y", statuses, words);
  }

  @Test
  void noTwoCasesOfJunitXmlHaveOneName() throws IOException {
    String file = file("t.lam", "test a: I == I\ntest a: I == K\nf = )\ng = )");
    List<String> names =
        Pattern.compile("classname=\"[^\".]*\" name=\"([^\"]*)\"")
            .matcher(Lam.run("test", file, "--format=junit").out())
            .results()
            .map(it -> it.group(1))
            .toList();
    assertEquals(List.of("a", "a (2)", "(reading)", "(reading) (2)"), names);
  }

  @Test
  void aFaultySheetMarksNobody() throws IOException {
    String answers = file("a.lam", "ADD");
    Lam.run("test", file("s.lam", "test a: 1 == 1"), "--submissions", answers).expect(2);
    var result = Lam.run("test", file("s.lam", SHEET + "test b: ("), "--submissions", answers);
    assertEquals("", result.expect(1).out());
  }

  @Test
  void aSubmissionThatFillsTheHeapStandsAlone() throws IOException {
    Lam.Result result =
        Lam.spawn(
            "--vm.Xmx100m",
            "test",
            file("sheet.lam", SHEET),
            "--format=json",
            "--submissions",
            file("large.lam", "add m n = 9999999\nMUL"),
            file("fills.lam", "add m n = pow 9 9 not true\nMUL"),
            folder.resolve("missing.lam").toString(),
            file("elsa.lc", "let add = \\m n f x -> m f (n f x) let mul = \\m n f -> m (n f)"));
    assertTrue(statuses(result.expect(1).jsonLines()).matches("ee[uf]peepp"), result.out());
  }

  @Test
  void usersTextStaysText() throws Exception {
    String sheet = file("sheet.lam", "asks: f\ntest <&>: f == \"\\\"]]>\"\ntest +: f == 1");
    String answers = file("a,\"b\"\u0001.lam", "f = 1");
    assertEquals(
        "file,passed,tests,\"<&>\",\"'+\",points\n\"%s\",1,2,failed,passed,1\n"
            .formatted(answers.replace("\"", "\"\"")),
        Lam.run("test", sheet, "--format=csv", "--submissions", answers).out());
    byte[] xml = Lam.run("test", sheet, "--format=junit", "--submissions", answers).bytes();
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml))
            .getDocumentElement();
    assertEquals("2 1", root.getAttribute("tests") + " " + root.getAttribute("failures"));
    var first = (Element) root.getElementsByTagName("testcase").item(0);
    assertEquals(
        answers.replace('\u0001', '?').replace('.', '_') + " <&>",
        first.getAttribute("classname") + " " + first.getAttribute("name"));
    assertTrue(first.getTextContent().contains("]]>"), first.getTextContent());
  }
}
