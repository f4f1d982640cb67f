package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lam.analysis.invariant.InvariantProver;
import lam.read.Loader;
import lam.term.Term;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Endless runs have certificates that the checker accepts, and runs that end have none. */
class EndlessCertificateTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("proof.json");
  }

  private Lam.Result certify(String source, String options) {
    List<String> fixed = List.of("-e", source, "--format=json", "--certificate", file().toString());
    return Lam.run(Lam.concat(fixed, options.split(" ")).toArray(String[]::new));
  }

  private JsonNode check() {
    return Lam.run("check", file().toString(), "--format=json").expect(0).json();
  }

  /**
   * Cycles come first, then stretches, chains, late starts, and runs that only invariants prove.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          omega                                                  | --no-share
          omega                                                  | --normalize
          omega                                                  | --machine=reduce
          omega                                                  | --machine=by-need
          Y (\\g.3000 I g)                                       | --no-share
          \\x.x (1000 I I) omega                                 | --normalize
          Y                                                      | --normalize
          (\\x.x x x) (\\x.x x x)                                | --no-share
          (\\x.x x x) (\\x.x x x)                                | --max-steps=40
          Y (\\f x y.f (pair x y) x) 0 0                         | --no-share
          Y (\\f x y.f y (succ x)) 0 0                           | --no-share
          (\\x.x x) (\\x a.a (x x (I a))) I                      | --no-share
          sum = \\n.add n (sum (pred n)); sum 3                  | --normalize
          iszero (pow 3 6 pred 0) (Y (\\f x.f (succ x)) 0) I     | --no-share
          Y (\\go a.\\z.z (Y (\\g z.1000 I z g)) (go (a a))) I   | --normalize
          (\\a.a a) (\\a.a (\\b.a (a b)))                        | --max-steps=1e5
          (\\a.a a) (\\a.a (\\b.a (a b)))                        | --normalize
          """)
  void theCheckerAcceptsTheProofOfTheTermThatWasRun(String source, String options) {
    assertTrue(certify(source, options).expect(3).json().get("endless").asBoolean());
    JsonNode checked = check();
    assertEquals("endless", checked.get("system").asText());
    assertEquals(options.equals("--normalize"), checked.get("normalize").asBoolean());
    assertEquals(blc(source), blc(checked.get("term").asText()));
  }

  private static String blc(String source) {
    return Lam.run("expand", "-e", source, "--to=blc").expect(0).line();
  }

  @Test
  void anOpenTermIsClosedByAbstractions() {
    certify("x (\\z.y (z x) omega)", "--normalize").expect(3);
    assertEquals(blc("\\x y.x (\\z.y (z x) omega)"), blc(check().get("term").asText()));
  }

  @Test
  void anInvariantTellsNoGrowth() {
    JsonNode report = Lam.report("(\\a.a a) (\\a.a (\\b.a (a b)))");
    assertEquals("endless", report.get("outcome").asText());
    assertTrue(report.get("growth").isNull() && report.get("space").isNull(), report::toString);
  }

  /** The counter's rounds differ in what they do, so it has no stretch. */
  @Test
  void aBinaryCounterThatGoesUpForEverIsProvedEndless() {
    String source =
        "inc = \\n k.n (k (\\e o i.i (\\e o i.e))) (\\r.k (\\e o i.i r)) (\\r.inc r (\\s.k (\\e o i.o s)));"
            + "up = \\n.inc n up; up (\\e o i.e)";
    assertTrue(certify(source, "--max-steps=1e6").json().get("endless").asBoolean());
    assertFalse(check().get("normalize").asBoolean());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          I             | --normalize        | 0 | not proved endless
          2 2 2 2 2 I I | --max-steps=1000   | 3 | not proved endless
          omega         | --machine=by-value | 3 | call by name
          Y succ        | --as=nat           | 3 | reading of data
          \\l.omega     | --io=bits          | 3 | input and output
          """)
  void aRunWithoutACertificateSaysWhyAndKeepsTheFile(
      String source, String options, int status, String reason) throws IOException {
    Files.writeString(file(), "kept");
    String said = certify(source, options).expect(status).err();
    assertTrue(said.contains("no certificate is written") && said.contains(reason), said);
    assertEquals("kept", Files.readString(file()));
  }

  @Test
  void aProofOfNoNormalFormIsNoProofThatTheWeakRunIsEndless() throws IOException {
    certify("Y", "--normalize").expect(3);
    var forged = (ObjectNode) Lam.parse(Files.readString(file()));
    Files.writeString(file(), forged.put("normalize", false).toString());
    Lam.run("check", file().toString()).expect(1);
  }

  @Test
  void aScriptGetsTheCertificate() throws IOException {
    try (Context context = Context.create("lam")) {
      Value fix = context.eval("lam", "Y");
      Files.writeString(file(), fix.invokeMember("endless").asString());
      assertTrue(check().get("normalize").asBoolean());
      Value loop = context.eval("lam", "\\b.b omega I");
      Files.writeString(file(), loop.invokeMember("endless", true).asString());
      assertFalse(check().get("normalize").asBoolean());
      assertTrue(loop.invokeMember("endless", false).isNull());
    }
  }

  private static Term term(String source) {
    return Loader.builtIn("endless", Lam.run("expand", "-e", source).line());
  }

  /** Each has a normal form, though the last three take more steps than any run could make. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "K I omega",
        "down = \\n.iszero n I (down (pred n)); down 60",
        "3 3 3",
        "2 2 2 2 2 2 I I",
        "(\\a.a a) (\\a.a (a 2))"
      })
  void aTermWithANormalFormHasNoInvariant(String source) {
    assertNull(new InvariantProver(term(source), true, () -> {}).prove(200_000));
  }

  /** The prover is asked directly, so it also sees the terms whose runs end at once. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noRandomTermThatEndsHasAnInvariantAndMostOthersHaveOne(boolean normalize) {
    String terms = Oracle.lines(Tree.random(32, 600));
    String goal = normalize ? "--normalize" : "--no-share";
    List<JsonNode> reports =
        Lam.feed(terms, "-", "--lines", goal, "--max-steps=2e4", "--no-cycle-check").jsonLines();
    List<String> sources = terms.lines().toList();
    int stopped = 0;
    int proved = 0;
    for (int i = 0; i < sources.size(); i++) {
      Term term = Loader.builtIn("random", sources.get(i));
      boolean isProved = new InvariantProver(term, normalize, () -> {}).prove(30_000) != null;
      boolean halted = reports.get(i).get("outcome").asText().equals("halted");
      assertFalse(isProved && halted, sources.get(i));
      stopped += halted ? 0 : 1;
      proved += isProved ? 1 : 0;
    }
    assertTrue(proved > 10 && 4 * proved > 3 * stopped, proved + " of " + stopped);
  }
}
