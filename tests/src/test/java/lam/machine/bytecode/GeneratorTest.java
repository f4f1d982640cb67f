package lam.machine.bytecode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import lam.machine.Laps;
import lam.machine.fused.Tier;
import lam.machine.fused.Tuning;
import lam.read.Loader;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.run.Engine;
import lam.run.Tools;
import lam.term.Term;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;

/** What the generator asks of whoever makes its classes. */
class GeneratorTest {
  private static final String ROUNDS = "(\\f.\\x.f (f (f (f (f (f x)))))) (\\f.\\x.f (f (f x)))";

  private static void assertExact(String source, String tuning, Generator.Definer definer) {
    Tools tools =
        new Tools() {
          @Override
          public Tuning tuning() {
            return new Tuning("generateAfter=0,survey=1,surveyGap=999999," + tuning, 99);
          }

          @Override
          public List<Tier.Maker> tiers() {
            return List.of(plans -> new Generator(plans, Runnable::run, definer));
          }
        };
    Term term = Loader.builtIn("test", source);
    Report report =
        new Engine(tools)
            .run(new Program(term, null, null, term.span()), Settings.DEFAULT, Host.NONE);
    assertEquals(
        new Oracle(Tree.parse(source), Integer.MAX_VALUE).time(),
        Objects.requireNonNull(report.costs()).time());
  }

  /** A native image is such a platform. */
  @Test
  void whereNoClassCanBeDefinedTheLoopGoesOn() {
    int[] tries = {0};
    assertExact(
        ROUNDS + " (\\b.\\t.\\f.b f t) (\\x.\\y.x) (\\p.p) (\\q.q)",
        "",
        (_, _) -> {
          tries[0]++;
          throw new UnsupportedOperationException();
        });
    assertEquals(1, tries[0]);
  }

  /** The two functions differ only in the closed term that they push, and that changes the time. */
  @Test
  void treesThatAreAlikeHaveOneClass() {
    String one = "(\\k.k (\\a.a))";
    String other = "(\\k.k (\\a.(\\b.b) a))";
    var classes = new LapClasses();
    var bySize = new HashMap<Long, Laps>();
    assertExact(
        "(\\g.\\h.%s (\\r.g (\\u.u (h (\\v.v r)))) (\\i.i)) %s %s".formatted(ROUNDS, one, other),
        "hotExits=99999",
        (root, sampled) -> {
          Laps laps = classes.define(root, sampled);
          if (root.plan().code().term() instanceof Term.Lam lam && lam.name().equals("k")) {
            bySize.put(lam.cappedSize(), laps);
          }
          return laps;
        });
    assertEquals(2, bySize.size());
    assertEquals(1, bySize.values().stream().map(Object::getClass).distinct().count());
  }
}
