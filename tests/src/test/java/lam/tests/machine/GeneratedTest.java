package lam.tests.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trees of laps as JVM classes. {@link EngineTest} also runs its random terms in them. */
public class GeneratedTest {
  private static final String WARM =
      "--lam.Eager=500 --no-share --no-cycle-check --repeat=6" + EngineTest.GENERATED;

  /** Each round makes a closure that holds the last one's so many times. */
  public static Tree multiplying(int times, int rounds) {
    String copies = "";
    String binders = "";
    String uses = "";
    for (int i = 0; i < times; i++) {
      copies += " x";
      binders += "\\y" + i + ".";
      uses += " y" + i;
    }
    return EngineTest.withNumerals(
        "(\\n.n (\\k.\\x.(%sk (\\z.z%s))%s) (\\x.n (\\i.i) (\\i.i)) (\\i.i)) (#%d)"
            .formatted(binders, uses, copies, rounds));
  }

  @Test
  void aStepLimitAtEveryTransitionOfALap() {
    Tree term =
        EngineTest.withNumerals("(#3) (#6) (\\b.\\t.\\f.b f t) (\\x.\\y.x) (\\p.p) (\\q.q)");
    for (int steps = 900; steps < 930; steps++) {
      new Oracle(term, steps)
          .assertFigures(EngineTest.run(List.of(term), WARM + " --max-steps=" + steps).getFirst());
    }
  }

  /** Every lap makes its tree grow or asks for new code, while the other thread translates. */
  @ParameterizedTest
  @ValueSource(strings = {"--no-share", "--share", "--ascii"})
  void treesChangeWhileTheyAreTranslated(String sharing) {
    List<Tree> terms =
        Stream.concat(Tree.random(21, 400).stream(), Stream.of(multiplying(2, 5)))
            .map(it -> EngineTest.withNumerals("(#3) (#5) (" + it.source() + ") (\\i.i)"))
            .filter(it -> new Oracle(it, 1500).kinds.size() == 1500)
            .limit(12)
            .toList();
    assertEquals(12, terms.size());
    String options = " --lam.Tune=generateAfter=1,sampled=9 --no-cycle-check --max-steps=1500";
    List<JsonNode> reports =
        EngineTest.run(terms, sharing + " --lam.Eager=20 --repeat=15" + options);
    for (int i = 0; i < terms.size(); i++) {
      new Oracle(terms.get(i), 1500).assertFigures(reports.get(i));
    }
  }

  private static long count(String words, String log) {
    return Pattern.compile(words).matcher(log).results().count();
  }

  @Test
  void classesAreVerifiedAndUnloaded() {
    ProcessBuilder launcher =
        Lam.launcher(
            "-",
            "--lines",
            "--vm.Dlam.tune=generateAfter=0,hotExits=9,firstDebt=9,debtPerExit=9,survey=9",
            "--vm.XX:MetaspaceSize=1m",
            "--vm.Xlog:class+unload,verification:stderr");
    byte[] lines = "pow 2 11 not true I I\n".repeat(60).getBytes(UTF_8);
    String log = Lam.finish(launcher, lines).expect(0).err();
    long made = count("End class verification for: lam.machine.Generated", log);
    assertTrue(made > 200, "only " + made);
    assertTrue(count("unloading class lam.machine.Generated", log) > made / 4);
  }

  @Test
  void oneCoreGeneratesNothingInAShortRun() {
    String[] run = {"-e", "pow 2 21 not true I I", "--vm.Xlog:class+load:stderr", ""};
    run[3] = "--vm.XX:ActiveProcessorCount=2";
    assertTrue(Lam.spawn(run).expect(0).err().contains("lam.machine.Generated"));
    run[3] = "--vm.XX:ActiveProcessorCount=1";
    assertFalse(Lam.spawn(run).expect(0).err().contains("lam.machine.Generated"));
  }
}
