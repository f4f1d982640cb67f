package lam.machine.bytecode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Objects;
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

/** A platform that defines no classes, as a native image does not. */
class GeneratorTest {
  @Test
  void theLoopGoesOnAndNoClassIsTriedAgain() {
    String three = "(\\f.\\x.f (f (f x)))";
    String source =
        "(\\f.\\x.f (f (f (f (f (f x)))))) "
            + three
            + " (\\b.\\t.\\f.b f t) (\\x.\\y.x) (\\p.p) (\\q.q)";
    int[] tries = {0};
    Generator.Definer refusing =
        (_, _) -> {
          tries[0]++;
          throw new UnsupportedOperationException();
        };
    Tools tools =
        new Tools() {
          @Override
          public Tuning tuning() {
            return new Tuning("generateAfter=0,survey=1,surveyGap=999999", 99);
          }

          @Override
          public List<Tier.Maker> tiers() {
            return List.of(plans -> new Generator(plans, Runnable::run, refusing));
          }
        };
    Term term = Loader.builtIn("parity", source);
    Report report =
        new Engine(tools)
            .run(new Program(term, null, null, term.span()), Settings.DEFAULT, Host.NONE);
    assertEquals(1, tries[0]);
    assertEquals(
        new Oracle(Tree.parse(source), Integer.MAX_VALUE).time(),
        Objects.requireNonNull(report.costs()).time());
  }
}
