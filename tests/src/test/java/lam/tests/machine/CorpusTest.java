package lam.tests.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Other people's programs. {@code -Dlam.corpus} names a folder with checkouts of AIT,
 * binary-lambda-calculus, lambdalisp, lambda-8cc and elsa, and {@code -Dlam.normalForms} one with
 * the terms of lambda-n-ways. Without them these tests are skipped.
 */
class CorpusTest {
  private static Path file(String property, String name) {
    String folder = System.getProperty(property);
    assumeTrue(
        folder != null && Files.exists(Path.of(folder, name)),
        "-D" + property + " does not lead to " + name);
    return Path.of(folder, name);
  }

  private static Path corpus(String name) {
    return file("lam.corpus", name);
  }

  private static byte[] output(String program, String unit, byte[] input, String... options) {
    return Lam.finish(
            Lam.launcher(
                Lam.concat(List.of(corpus(program).toString(), "--io", unit), options)
                    .toArray(String[]::new)),
            input)
        .bytes();
  }

  private static String text(String program, String unit, byte[] input, String... options) {
    return new String(output(program, unit, input, options), UTF_8);
  }

  @Test
  void everyFileOfAitReads() throws IOException {
    try (Stream<Path> all = Files.walk(corpus("AIT"))) {
      List<Path> files = all.filter(it -> it.toString().endsWith(".lam")).toList();
      assertTrue(files.size() > 100);
      for (Path file : files) {
        Lam.Result read = Lam.run("expand", file.toString(), "--to=blc", "--no-prelude").expect(0);
        assertTrue(
            read.err()
                .lines()
                .noneMatch(it -> it.matches("note: .*|warning: (?!.*refers to itself).*")),
            read.err());
      }
    }
  }

  /** Each folder of Elsa's suite is named after the verdict that Elsa gives its files. */
  @ParameterizedTest
  @CsvSource({
    "ok, passed, ''",
    "invalid, failed, invalid",
    "further, failed, can be further reduced",
    "timeout, failed, can be further reduced",
    "dupdefn, error, is defined twice",
    "dupeval, error, two tests are called"
  })
  void elsaFilesGetElsasVerdicts(String folder, String status, String reason) throws IOException {
    try (Stream<Path> all = Files.list(corpus("elsa/tests/" + folder))) {
      List<Path> files = all.toList();
      assertFalse(files.isEmpty());
      for (Path file : files) {
        var rows =
            Lam.run("test", file.toString(), "--format=json")
                .expect(folder.equals("ok") ? 0 : 1)
                .jsonLines()
                .stream()
                .filter(
                    it ->
                        List.of("ok", "invalid").contains(folder)
                            || !it.get("message").asText().isEmpty())
                .toList();
        assertFalse(rows.isEmpty(), file::toString);
        assertTrue(rows.getFirst().get("message").asText().contains(reason), rows::toString);
        rows.forEach(row -> assertEquals(status, row.get("status").asText(), row::toString));
      }
    }
  }

  @Test
  void smallPrograms() throws IOException {
    assertEquals("aaaaabbcdrr", text("AIT/lists/sort.lam", "bytes", "abracadabra".getBytes(UTF_8)));
    String primes = "0011010100010100";
    assertTrue(
        text("AIT/characteristic_sequences/primes.lam", "bits", new byte[0], "--max-steps=1e6")
            .startsWith(primes));
    String ioccc = "binary-lambda-calculus/ioccc/";
    assertEquals(8, text(ioccc + "hilbert.Blc", "bytes", "123".getBytes(UTF_8)).lines().count());
    assertEquals(
        "Hello World!",
        text(ioccc + "bf.Blc", "bytes", Files.readAllBytes(corpus(ioccc + "hw.bf"))).strip());
    assertTrue(
        text(
                ioccc + "uni.blc",
                "bits",
                Files.readAllBytes(corpus(ioccc + "primes.blc")),
                "--max-steps=1e7")
            .startsWith(primes));
  }

  @ParameterizedTest
  @CsvSource({"counter.lisp, --ascii", "object-oriented.lisp, --ascii", "counter.lisp, --share"})
  void lambdaLisp(String example, String option) throws IOException {
    assertEquals(
        Files.readString(corpus("lambdalisp/test/" + example + ".out")),
        text(
            "lambdalisp/bin/lambdalisp.blc",
            "bytes",
            Files.readAllBytes(corpus("lambdalisp/examples/" + example)),
            option));
  }

  @Test
  void theCCompiler() throws Exception {
    byte[] binary =
        output(
            "lambda-8cc/bin/lambda-8cc.blc",
            "bytes",
            Files.readAllBytes(corpus("lambda-8cc/examples/putchar.c")));
    assertEquals(
        "eb30ac3622017ee90231e0f1a4f5b3b3b3eba6c31777c8ecc1fb4ebc79154023",
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(binary)));
  }

  @Test
  void normalForms() throws IOException {
    try (Stream<Path> all = Files.list(file("lam.normalForms", ""))) {
      List<Path> files =
          all.filter(it -> it.toString().endsWith(".nf.lam") && !it.endsWith("lennart.nf.lam"))
              .toList();
      assertFalse(files.isEmpty());
      for (Path normal : files) {
        assertEquals(
            nameless(normal.toString(), "--max-steps=1e6"),
            nameless(normal.toString().replace(".nf.", "."), "--ascii"),
            normal.toString());
      }
    }
    JsonNode lennart =
        Lam.run(file("lam.normalForms", "lennart.lam").toString(), "--normalize", "--format=json")
            .expect(0)
            .json();
    assertEquals(119_697, lennart.get("normal_order_beta").asInt());
    assertEquals(
        nameless(file("lam.normalForms", "lennart.nf.lam").toString(), "--ascii"),
        List.of(Tree.parse(lennart.get("result").asText()).nameless()));
  }

  private static List<String> nameless(String file, String option) {
    return Lam.run(file, "--lines", "--normalize", "--no-prelude", option)
        .expect(0)
        .jsonLines()
        .stream()
        .map(it -> Tree.parse(it.get("result").asText()).nameless())
        .toList();
  }
}
