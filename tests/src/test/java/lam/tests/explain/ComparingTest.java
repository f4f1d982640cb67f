package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lam scale} on any inputs, programs and machines. Each row is that of a plain run. */
class ComparingTest {
  private static Lam.Result run(String arguments) {
    return Lam.run(arguments.split(" "));
  }

  private static void assertSameCosts(JsonNode plain, JsonNode row) {
    for (String figure : List.of("space", "time", "transitions", "beta")) {
      assertEquals(Lam.figure(plain.get(figure)), Lam.figure(row.get(figure)), figure);
    }
  }

  @Test
  void theGeneratorsWorkIsNotCounted() {
    JsonNode scaled =
        run("scale -e reverse --generator \\n.n(cons(n))nil --sizes 2,3 --format json").json();
    assertSameCosts(Lam.report("reverse [3, 3, 3]"), scaled.at("/runs/1"));
    String error = run("scale -e I --generator K(omega)").expect(3).err();
    assertTrue(error.contains("the generator gives no input of size 2"), error);
  }

  @Test
  void outputIsCountedAndNotWritten() {
    for (String unit : List.of("bits", "bytes")) {
      JsonNode scaled =
          run("scale examples/reverse.lam --sizes 3 --format json --io " + unit).json();
      String input = unit.equals("bits") ? "010" : "aba";
      Lam.Result plain = Lam.feed(input, "examples/reverse.lam", "--io", unit, "--format", "json");
      assertSameCosts(Lam.parse(plain.err()), scaled.at("/runs/0"));
    }
    run("scale -e I --io bits --beside by-value").expect(2);
  }

  @Test
  void eachProgramRunsOnEachMachine() {
    String scale =
        "scale examples/leak.lam examples/cure.lam --inputs scott --beside kam --sizes 1";
    JsonNode series = run(scale + " --format json").json().get("series");
    assertEquals(4, series.size());
    for (JsonNode one : series) {
      String plain = one.get("source").asText() + " --machine " + one.get("machine").asText();
      assertSameCosts(
          run(plain + " --input \\z.\\s.s(szero) --format json").json(), one.at("/runs/0"));
    }
    List<String> csv = run(scale + " --format csv").out().lines().toList();
    assertTrue(csv.getFirst().startsWith("source,machine,size,space,"), csv::toString);
    assertTrue(csv.getLast().startsWith("examples/cure.lam,kam,1,"), csv::toString);
    assertTrue(run(scale).out().contains("D  examples/cure.lam, KAM\n"));
  }

  @Test
  void thePlotCompiles(@TempDir Path folder) throws IOException {
    Lam.requireProgram("pdflatex");
    String latex =
        run("scale examples/explosion.lam -e \\n_1.n_1#%{$ --beside kam --sizes 0,4,...,400 --format latex")
            .expect(0)
            .out();
    assertTrue(latex.contains("\\qbezier"), latex);
    Files.writeString(folder.resolve("plot.tex"), latex);
    var pdflatex = new ProcessBuilder("pdflatex", "-halt-on-error", "plot.tex");
    Lam.finish(pdflatex.directory(folder.toFile()), new byte[0]).expect(0);
  }
}
