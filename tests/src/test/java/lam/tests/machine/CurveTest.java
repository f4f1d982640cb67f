package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import lam.machine.fused.Tuning;
import lam.read.Loader;
import lam.request.Host;
import lam.request.Program;
import lam.request.Requests.Sample;
import lam.request.Settings;
import lam.run.Engine;
import lam.run.Tools;
import lam.run.profile.Profiler;
import lam.term.Term;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The report's curve of a run that is shared, so that its stretches end within recorded runs. */
class CurveTest {
  @ParameterizedTest
  @CsvSource({"101, 0", "173, 0", "640, 0", "101, 20"})
  void aPointIsTheLargestStateOfItsStretch(int every, int eagerness) {
    Tree tree =
        EngineTest.withNumerals("(#9) (\\t.t t) ((#4) (\\k.\\x.(\\y.k y) x) (\\i.i) (\\j.j))");
    Term term = Loader.builtIn("curve", tree.source());
    Tools tools =
        new Tools() {
          @Override
          public Tuning tuning() {
            return new Tuning("record=0,replay=0", eagerness);
          }
        };
    var program = new Program(term, null, null, term.span());
    List<Sample> curve =
        new Profiler(new Engine(tools), program, Settings.DEFAULT, Host.NONE)
            .curve(BigInteger.valueOf(every));
    List<BigInteger> sizes = new Oracle(tree, Integer.MAX_VALUE).sizes;
    assertEquals(Math.ceilDiv(sizes.size() - 1, every) + 1, curve.size());
    for (int i = 1; i < curve.size(); i++) {
      int end = Math.min(i * every, sizes.size() - 1);
      BigInteger largest = Collections.max(sizes.subList((i - 1) * every, end + 1));
      assertEquals(new Sample(BigInteger.valueOf(end), largest), curve.get(i));
    }
  }
}
