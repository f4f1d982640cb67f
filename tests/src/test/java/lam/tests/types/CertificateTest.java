package lam.tests.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lam.term.Fault;
import lam.term.Printer;
import lam.term.Term;
import lam.term.Terms;
import lam.tests.support.Lam;
import lam.tests.support.Mutations;
import lam.types.Certificates;
import lam.types.Checked;
import lam.write.TypePrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checker takes every correct certificate, and no false one. */
class CertificateTest {
  private static final String TERM = "(\\f x.(\\u.f (f x)) (x x)) (\\a.(\\b.a) a) (\\c.c)";

  private static ObjectNode certificate(String options) {
    return (ObjectNode)
        Lam.run(
                Lam.concat(List.of("type", "--format=json", "-e", TERM), options.split(" "))
                    .toArray(String[]::new))
            .expect(0)
            .json();
  }

  private static Lam.Result check(Object certificate) {
    return Lam.feed(certificate.toString(), "check", "-", "--format=json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--system=closure", "--split", "--system=multi", "--at=8"})
  void noChangeProvesAFalseClaim(String options) throws IOException {
    ObjectNode certificate = certificate(options);
    Checked.Run original =
        (Checked.Run)
            Certificates.check(new StringReader(certificate.toString()), TypePrinter::brief);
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
            // What passes is the same claim: a name has changed, or a reference to an equal entry.
            assertEquals(original.figures(), checked.figures(), certificate::toString);
            Term term = checked.proof().root().term();
            if (!Terms.equal(original.proof().root().term(), term)) {
              assertTrueOfAnotherTerm(options, term, checked.figures());
            }
          } catch (Fault _) {
            refused[0]++;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    assertTrue(refused[0] > 0.8 * tried[0], refused[0] + " of " + tried[0]);
  }

  /** Code that never runs can change without changing the costs. Then the claim is still true. */
  private static void assertTrueOfAnotherTerm(
      String options, Term term, Map<String, Object> figures) {
    if (!options.startsWith("--at")) {
      JsonNode report =
          Lam.report(
              Printer.ASCII.print(term),
              "--split",
              options.contains("multi") ? "--machine=kam" : "--ascii");
      figures.forEach(
          (key, value) ->
              assertEquals(
                  report.get(key.equals("weight") ? "transitions" : key),
                  Lam.parse(Lam.JSON.valueToTree(value).toString()),
                  key));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--system=closure", "--split", "--system=multi", "--at=8"})
  void orderAndSharingDoNotMatter(String options) {
    ObjectNode certificate = certificate(options);
    JsonNode expected = check(certificate).expect(0).json();
    var random = new Random(15);
    // Every reference to a type is turned to one of two copies, and every multiset is shuffled.
    ArrayNode doubled = Lam.JSON.createArrayNode();
    for (JsonNode type : certificate.get("types")) {
      for (int copy = 0; copy < 2; copy++) {
        ObjectNode entry = type.deepCopy();
        for (String key : List.of("arrow", "multiset")) {
          var parts = new ArrayList<Integer>();
          type.path(key).forEach(part -> parts.add(2 * part.asInt() + random.nextInt(2)));
          Collections.shuffle(key.equals("multiset") ? parts : new ArrayList<>(), random);
          if (type.has(key)) {
            entry.set(key, Lam.JSON.valueToTree(parts));
          }
        }
        doubled.add(entry);
      }
    }
    for (JsonNode step :
        Stream.concat(
                certificate.get("steps").valueStream(), Stream.of(certificate.get("conclusion")))
            .toList()) {
      if (step.has("type")) {
        ((ObjectNode) step).put("type", 2 * step.get("type").asInt() + random.nextInt(2));
      }
      step.get("context")
          .forEach(
              entry -> ((ArrayNode) entry).set(1, 2 * entry.get(1).asInt() + random.nextInt(2)));
    }
    certificate.set("types", doubled);
    var sorted =
        new TreeMap<String, JsonNode>(
            certificate
                .propertyStream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    assertEquals(expected, check(Lam.JSON.valueToTree(sorted)).expect(0).json());
  }

  @Test
  void aWrongStepIsNamedWithWhatDiffers() {
    ObjectNode certificate = (ObjectNode) Lam.run("type", "-e", Lam.PAPER, "--format=json").json();
    ((ObjectNode) certificate.at("/steps/1")).put("space", 3);
    Lam.Result result = check(certificate).expect(1);
    assertEquals(
        "invalid: steps[1] (T-λ2): the space weight is wrong: it has 3, where the rule needs 4\n",
        result.err());
    assertFalse(result.json().get("valid").asBoolean());
  }

  @Test
  void damageIsExplained() {
    String whole = certificate("--ascii").toString();
    for (int length = 1; length < whole.length(); length += 37) {
      String err = check(whole.substring(0, length)).expect(1).err();
      assertTrue(err.contains("cut off"), err);
    }
    assertTrue(
        check(certificate("--ascii").put("version", 2)).expect(1).err().contains("version 2"));
    assertTrue(check("[1]").expect(1).err().contains("not a certificate"));
    assertTrue(check("[".repeat(100_000)).expect(1).err().contains("not a certificate"));
    assertTrue(check("{\"a\":" + "[".repeat(100_000)).expect(1).err().contains("limit"));
    ObjectNode cyclic = certificate("--ascii");
    ((ArrayNode) cyclic.at("/steps/1/premises")).removeAll().add(1);
    assertTrue(check(cyclic).expect(1).err().contains("no cycle"));
    ObjectNode dangling = certificate("--ascii");
    ((ObjectNode) dangling.at("/steps/0")).put("type", 5000);
    assertTrue(check(dangling).expect(1).err().contains("types[5000], which does not exist"));
  }

  /** The checker reads JSON itself. A library says which texts are JSON, and what they mean. */
  @Test
  void textIsReadAsALibraryReadsIt() {
    String whole = Lam.run("type", "-e", "(\\é.é) (\\a.a)", "--format=json").out();
    ObjectReader strict =
        Lam.JSON
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .with(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);
    List<String> insertions =
        List.of(
            " ", "\r\n\t", "\f", ",", ":", "0", "-", ".0", "e0", "\"", "\\", "\\/", "]", "}",
            "null", "x");
    int valid = 0;
    for (int at = 0; at < whole.length(); at++) {
      for (String insertion : Lam.concat(insertions, "")) {
        String text =
            whole.substring(0, at) + insertion + whole.substring(insertion.isEmpty() ? at + 1 : at);
        String plain;
        try {
          plain = strict.readTree(text).toString();
        } catch (IOException _) {
          plain = "{}";
        }
        // The library reads -0 as 0, but it is no way to write a natural number.
        assertEquals(verdict(text.contains("-0") ? "{}" : plain), verdict(text), text);
        valid += verdict(text).isEmpty() ? 0 : 1;
      }
    }
    assertTrue(valid > 500, valid + " are valid");
  }

  @Test
  void aTokenMayLieAcrossTwoReads() throws IOException {
    String whole = certificate("--split").toString().replace("rule", "r\\u0075le");
    for (int most = 1; most < 8; most++) {
      int piece = most;
      var slow =
          new StringReader(whole) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
              return super.read(into, offset, Math.min(length, piece));
            }
          };
      assertEquals(
          verdict(whole), ((Checked.Run) Certificates.check(slow, TypePrinter::brief)).figures());
    }
  }

  private static Map<String, Object> verdict(String text) {
    try {
      return ((Checked.Run) Certificates.check(new StringReader(text), TypePrinter::brief))
          .figures();
    } catch (Fault _) {
      return Map.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** T-many may name one step as several of its premises. It then counts several times. */
  @Test
  void aSharedPremiseCountsAtEachUse() {
    String term = "(\\f.f (f (f (\\b.b)))) (\\a.a)";
    var certificate = (ObjectNode) Lam.run("type", "-e", term, "--format=json").json();
    var uses =
        (ArrayNode) certificate.at("/steps/" + (certificate.get("steps").size() - 2) + "/premises");
    // The first two calls of λa.a have arguments of the same size.
    assertEquals(3, uses.size());
    uses.set(1, uses.get(0));
    assertEquals(Lam.report(term).get("counts"), check(certificate).expect(0).json().get("counts"));
  }

  @Test
  void sizeIsLinearInTheRun() {
    IntFunction<Integer> size =
        n ->
            Lam.run("type", "-e", n + " (\\k x.k (\\z.x)) I I", "--format=json")
                .expect(0)
                .bytes()
                .length;
    assertTrue(size.apply(5000) < 12 * size.apply(500));
  }

  /** Users keep certificates. These files are never written again. */
  @ParameterizedTest
  @CsvSource({
    "closure, space, 4",
    "split, space, 4",
    "multi, weight, 7",
    "state, space, 4",
    "open, space, 1",
    "by-value, space, 5"
  })
  void storedCertificatesOfVersionOneStillCheck(String name, String key, int figure) {
    JsonNode checked =
        Lam.run("check", "tests/data/certificates/v1-" + name + ".json", "--format=json")
            .expect(0)
            .json();
    assertEquals(figure, checked.get(key).asInt());
  }

  @ParameterizedTest
  @CsvSource({
    "growth-of-data, growth",
    "endless, endless",
    "no-normal-form, endless",
    "by-need, by-need"
  })
  void storedProofsAboutAllRunsStillCheck(String name, String system) {
    Lam.Result checked =
        Lam.run("check", "tests/data/certificates/v1-" + name + ".json", "--format=json");
    assertEquals(system, checked.expect(0).json().get("system").asText());
  }
}
